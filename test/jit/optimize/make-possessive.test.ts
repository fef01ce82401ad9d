import { expect, test } from 'vitest';
import { makePossessive } from '../../../src/jit/optimize/make-possessive.js';
import { after, print, treeOf } from '../trees.js';

test.each([
  ['a+b', 'a++b'],
  ['a*?b', 'a*+b'],
  ['(a+)(?:b|c)', '(a++)(?:b|c)'],
  ['a+$', 'a++<lastLineEnd>'],
  ['a+(?=b)', 'a++(?=b)'],
  [String.raw`a+\b`, String.raw`a++\b`],
  ['(?:ab)*c', '(?:ab)*+c'],
  ['(?:a|bc)*d', '(?:a++|bc)*+d'],
])('%s becomes %s', (source, expected) => {
  expect(after(makePossessive, source)).toBe(expected);
});

test.each([
  ['a+a', 'what follows needs an a'],
  ['a+b?', 'anything can follow'],
  ['(?:a+|c)+d?', 'another iteration can'],
  [String.raw`a*\b`, 'there may be a boundary before the run'],
  [String.raw`[a-]+\b`, 'there are boundaries inside it'],
  ['(?:a|ab)*c', 'an iteration has two ways'],
  ['(?:a|)*b', 'an iteration can be empty'],
  ['(a)a*\\1', 'a reference can begin with anything'],
])('%s stays, as %s', (source) => {
  expect(after(makePossessive, source)).toBe(print(treeOf(source)));
});
