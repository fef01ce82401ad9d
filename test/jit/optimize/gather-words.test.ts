import { expect, test } from 'vitest';
import { gatherWords } from '../../../src/jit/optimize/gather-words.js';
import { compareEngines } from '../compare.js';
import { after } from '../trees.js';

const words = (count: number) =>
  Array.from({ length: count }, (_, i) => ((i * 37) % 101).toString(3)).join('|');

test('a long stretch of words becomes a list', () => {
  expect(after(gatherWords, `x+|${words(60)}|y+`)).toBe('x+|<60 words>|y+');
});

test('a short one stays', () => {
  expect(after(gatherWords, words(20))).toBe(words(20));
});

test('words stay where one character is in two different sets', () => {
  expect(after(gatherWords, `${words(60)}|[01]x`)).toBe(`${words(60)}|[01]x`);
});

test.each([`(${words(120)})`, `(${words(120)})1\\b`, `(?:${words(90)})+x`, `(?<=\\b(?:${words(90)}))2`])(
  'words that begin with one another are tried in the order of the list: %#',
  (source) => {
    const searches = ['', '1', '10201 1011x 2121', '2210x1 0 00 1102'].map((subject) => ({
      subject,
      options: {},
    }));
    for (const configuration of ['default', 'memoized'] as const) {
      expect(compareEngines({ source, flags: '', options: {}, searches }, configuration)).toBe(4);
    }
  },
);
