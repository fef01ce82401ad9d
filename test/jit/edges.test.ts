import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';
import { type Configuration, withJit } from './compare.js';

// One for each way of scanning and of running over a set: the pattern, a match, and what stands around it.
const SEARCHES = [
  ['(needle)', 'needle', '-'],
  ['Quay', 'Quay', 'Q'],
  ['(?i)needle', 'NeEdLe', 'n'],
  ['(иголка)', 'иголка', 'и'],
  ['(?<!\\p{L})\\p{Lu}\\p{Ll}', ' Ян', 'я'],
  ['😀x', '😀x', '😁'],
  ['one|two|three|four|five', 'three', 't'],
  ['один|два|три|четыре', 'три', '8'],
  ['[a-z]{12}', 'abcdefghijkl', '.'],
  ['\\b\\w+\\b', 'a_word_longer_than_one_vector', ' '],
  ['\\w+@\\w+', 'somebody_with_a_long_name@b', '@'],
  ['(?<=Mr\\. )\\w+', 'Mr. X', '.'],
  ['"[^"]*"', '"a string that is longer than two vectors"', 'я'],
  ['<.*?>', '<lazily, and for rather a long way>', '>'],
  ['a.*b', 'a, b and then far back again', '\n'],
  ['<.*? \\{', '<lazily past a space, and one more {', '{'],
  ['<(.{0,40}?) 😀', '<by 😁 and  😁 up to 😀', ' '],
  ['<[^\\n]*?e\\d', '<eee\n<the line ends before e1', '1'],
  ['<(.*) =', '<greedily, = and then back past a few spaces', ' '],
  ['[а-я]+!', 'длинноесловобезпробелов!', '!'],
  ['(?m)^x$', '\nx\n', 'x'],
  ['x$', 'x', 'y'],
  ['(\\0\\0)', '\0\0', '\u8000'],
];

const spans = (re: PCRE, subject: string) =>
  Array.from(subject.matchAll(re), (match) => [match.index, match[0].length]);

describe.each<Configuration>(['default', 'scalar', 'latin1'])('%s', (configuration) => {
  test.each(SEARCHES)(
    '%j at every position around the edges of vectors and of the subject',
    (source, hit, filler) => {
      const oracle = new PCRE(source, 'gu', { engine: 'interpreter' });
      let found = 0;
      withJit({ source, flags: 'gu', options: {} }, configuration, (re) => {
        for (let before = 0; before <= 70; before++) {
          const lead = filler.repeat(before);
          // A subject cut short follows the whole one, whose end is then still in the buffer.
          for (const subject of [
            lead + hit + filler.repeat(33),
            lead + hit + hit,
            lead + hit,
            lead + hit.slice(0, -1),
          ]) {
            const expected = spans(oracle, subject);
            expect(spans(re, subject), subject).toEqual(expected);
            found += expected.length;
          }
        }
      });
      expect(found).toBeGreaterThan(70);
    },
  );

  test.each(['(?<== (.*?))!', '(?<== (.*))!'])('%j reads back past spaces that follow no =', (source) => {
    const ends = (re: RegExp, subject: string) => Array.from(subject.matchAll(re), (match) => [...match]);
    withJit({ source, flags: 'g', options: {} }, configuration, (re) => {
      for (let length = 0; length <= 70; length++) {
        const words = 'a bc '.repeat(14).slice(0, length);
        const subject = ` ${words}!\n${words}= ${words}= ${words}!\n= ${words}!`;
        expect(ends(re, subject)).toEqual(ends(new RegExp(source, 'g'), subject));
      }
    });
  });

  test.each(SEARCHES)('%j around the place where a long search pauses', (source, hit, filler) => {
    const oracle = new PCRE(source, 'gu', { engine: 'interpreter' });
    withJit({ source, flags: 'gu', options: {} }, configuration, (re) => {
      for (const shift of [-hit.length - 1, -hit.length, -3, -1, 0, 1, 2, 31, 32, 33]) {
        const subject =
          (filler.repeat(65_536 / filler.length) + filler.repeat(40)).slice(0, 65_536 + shift) + hit;
        expect(spans(re, subject)).toEqual(spans(oracle, subject));
      }
    });
  });
});

test('matches found ahead are dropped when the caller goes elsewhere', () => {
  const re = new PCRE('\\d+', 'g', { engine: 'jit' });
  const [first, second] = ['1 22 333 '.repeat(300), '4 55 666 '.repeat(300)];
  for (let i = 0; i < 30; i++) re.exec(first);
  expect(re.exec(second)?.[0]).toBe('4');
  re.lastIndex += 2;
  expect(re.exec(second)?.[0]).toBe('5');
  expect(new PCRE('x', '', { engine: 'jit' }).test('a x')).toBe(true);
  expect(re.exec(second)?.[0]).toBe('666');
});
