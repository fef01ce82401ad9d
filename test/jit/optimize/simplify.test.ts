import { expect, test } from 'vitest';
import { simplify } from '../../../src/jit/optimize/simplify.js';
import { after, print, treeOf } from '../trees.js';

test.each([
  ['a|b|cd', '[ab]|cd'],
  ['a|(?:bc|de)', 'a|bc|de'],
  ['a{2,}', 'a{2,}'],
  ['a*a*b', 'a*b'],
  ['a{1,3}?a*?', 'aa*?'],
  ['(?:ab){2}', 'abab'],
  ['xa{3}', 'xaaa'],
  ['(?>a+)b', 'a++b'],
  ['(?>ab)', 'ab'],
])('%s becomes %s', (source, expected) => {
  expect(after(simplify, source)).toBe(expected);
});

test.each([
  ['a|bc|d', 'the branch between goes first'],
  ['a*a*?', 'the two pull in different ways'],
  ['a*+a*', 'the first leaves nothing'],
  ['(a){2}', 'it is not only characters'],
  ['(?>a*?)', 'a lazy run takes the least'],
  ['xa{9}', 'it is long'],
])('%s stays, as %s', (source) => {
  expect(after(simplify, source)).toBe(print(treeOf(source)));
});
