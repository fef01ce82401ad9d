import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';

type Case = [pattern: string, subject: string, match: string | undefined, flags?: string];

const IN_BOTH: Case[] = [
  [String.raw`\w\s\W\S`, '-a -b', 'a -b'],
  [String.raw`\ba.`, 'ba1 a2', 'a2'],
  [String.raw`\<.\>`, 'ab c', 'c'],
  [String.raw`[\w]`, 'a\\', '\\'],
  [String.raw`\w[[:alpha:]]`, 'éя', 'éя', 'u'],
  ['a.b', 'a\nb', 'a\nb'],
  ['a$', 'a\n', undefined],
  ['^b[^a]*$', 'a\nbc\nd', 'bc', 'm'],
  ['a b # c', 'ab', 'ab', 'x'],
];

const CASES: Record<'basic' | 'extended', Case[]> = {
  basic: [
    ...IN_BOTH,
    ['a$b', 'a$b', 'a$b'],
    ['a^b', 'a^b', 'a^b'],
    ['*a', '*a', '*a'],
    [String.raw`a\+`, 'aa+', 'aa'],
    [String.raw`ab\?`, 'a?', 'a'],
    [String.raw`a\|b`, 'b', 'b'],
    [String.raw`\(a\)\{2\}+`, 'aa+', 'aa+'],
    [String.raw`\(a\)\10`, 'aa0', 'aa0'],
  ],
  extended: [
    ...IN_BOTH,
    ['(a|b)+', 'xab', 'ab'],
    [String.raw`(a)\1`, 'a1aa', 'aa'],
    ['a+?', 'aa', 'aa'],
    ['a*+a', 'aa', 'aa'],
    ['a{2}*', 'aaaaa', 'aaaa'],
    ['a{,2}', 'aaa', 'aa'],
    ['a{b)', 'a{b)', 'a{b)'],
  ],
};

describe.each(['interpreter', 'jit'] as const)('on the %s', (engine) => {
  describe.each(['basic', 'extended'] as const)('%s', (syntax) => {
    test.each(CASES[syntax])('%s on %j', (pattern, subject, match, flags) => {
      expect(PCRE.fromPosix(pattern, flags, { syntax, engine }).exec(subject)?.[0]).toBe(match);
    });
  });
});

test.each([
  [String.raw`a\d`, String.raw`\d has no meaning in a POSIX pattern: write [0-9]`, 1],
  [String.raw`\t`, String.raw`\t has no meaning`, 0],
  ['(?:a)', 'there is nothing before this to repeat', 1],
  ['^*', 'an anchor cannot be repeated', 1],
  [String.raw`(a\1)`, 'must come after the end of its group', 2],
  ['a{2,1}', 'numbers out of order', 1],
  ['a{65536}', 'a count may be at most 65535', 1],
  ['[[.space.]]', 'no named collating elements', 1],
  ['[:space:]', 'a named class needs brackets around it', 0],
  ['(a', 'missing closing parenthesis', 2],
  ['('.repeat(300), 'too deeply nested', 251],
])('%s is refused: %s', (pattern, reason, offset) => {
  expect(() => PCRE.fromPosix(pattern)).toThrow(
    expect.objectContaining({ reason: expect.stringContaining(reason), pattern, offset }),
  );
});
