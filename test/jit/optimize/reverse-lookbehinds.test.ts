import { expect, test } from 'vitest';
import { reverseLookbehinds } from '../../../src/jit/optimize/reverse-lookbehinds.js';
import { after, print, treeOf } from '../trees.js';

test.each([
  ['(?<=ab)', '(?<=ab)'],
  ['(?<!a|b{1,3})', '(?<!a|bb{0,2})'],
  [String.raw`(?<=\ba(?=b+))`, String.raw`(?<=\ba(?=b+))`],
])('%s becomes %s', (source, expected) => {
  expect(after(reverseLookbehinds, source)).toBe(expected);
});

test.each([
  ['(?<=(a?)(a?))', 'captures tell the order'],
  ['(?<=a?+a)', 'a possessive repeat commits to it'],
  ['(?<=(?>a|ab))', 'so does an atomic group'],
  ['(?<=a?(?=(.)))', 'the assertion captures'],
  ['(*naplb:a?)', 'each length is a way to match'],
])('%s stays, as %s', (source) => {
  expect(after(reverseLookbehinds, source)).toBe(print(treeOf(source)));
});
