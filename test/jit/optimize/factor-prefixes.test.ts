import { expect, test } from 'vitest';
import { factorPrefixes } from '../../../src/jit/optimize/factor-prefixes.js';
import { after, print, treeOf } from '../trees.js';

test.each([
  ['then|else|this', 'th(?:en|is)|else'],
  ['ab|abc|a', 'a(?:b(?:|c)|)'],
  ['^ab|^ac', '<start>a(?:b|c)'],
  ['ab(*:1)|c|ad(*:2)', 'a(?:b<mark>|d<mark>)|c'],
  ['(?i)ab|Ac', '[Aa](?:[Bb]|[Cc])'],
])('%s becomes %s', (source, expected) => {
  expect(after(factorPrefixes, source)).toBe(expected);
});

test.each([
  ['ab|[ax]c|ad', 'the middle branch can match where the last does'],
  ['ab||ac', 'the empty branch matches anywhere'],
  ['ab|(*:m)c|ad', 'the mark is passed wherever the last branch matches'],
  ['^ab|\\Aac', 'only one anchor heeds the options'],
  ['a+b|a+c', 'a run has choices'],
  ['(a)b|(a)c', 'the captures differ'],
])('%s stays, as %s', (source) => {
  expect(after(factorPrefixes, source)).toBe(print(treeOf(source)));
});
