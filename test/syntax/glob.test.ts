import { describe, expect, test } from 'vitest';
import { type GlobOptions, PCRE, PCRELimitError } from '../../src/index.js';

type Case = [glob: string, yes: string[], no: string[], options?: GlobOptions];

const CASES: Case[] = [
  ['*.js', ['a.js', '.a.js', 'a\n.js'], ['a/b.js', 'a.js\n']],
  ['src/**/?.ts', ['src/a/b/😀.ts', 'src/a.ts'], ['src/ab.ts']],
  ['**/*.md', ['a/b/c.md', 'c.md'], ['a.md/b']],
  ['a/**', ['a/b/c', 'a/'], ['a', 'ab']],
  ['a**b', ['ab', 'a/c/b'], ['a/c']],
  ['[!a]\\*', ['b*'], ['a*', '/*']],
  ['a[+-0]b', ['a.b'], ['a/b']],
  ['[[:alpha:]][[:digit:]]', ['é1'], ['a١']],
  ['*.{js,ts{,x}}', ['a.js', 'a.tsx'], ['a.{js,ts{,x}}', 'a.jsx']],
  ['{a}\\{b,c}', ['{a}{b,c}'], ['ab']],
  ['{08..10}', ['08', '10'], ['8', '11']],
  ['!(*.test).ts', ['a.ts', 'test.ts'], ['a.test.ts']],
  ['+(ab|c)', ['abcab'], ['', 'a']],
  ['!a(b|c)', ['!a(b|c)'], ['b']],
  ['a\\*', ['a\\b'], ['a\\b\\c'], { separator: '\\' }],
  ['*.org', ['example.org'], ['www.example.org'], { separator: '.' }],
  ['a/**', ['a/b'], ['a/b/c'], { globstar: false }],
  ['a*', ['a/b'], ['b'], { crossSeparators: true }],
  ['[!.]*.txt', ['s.txt', 'a/b.txt', '/.txt'], ['.s.txt'], { crossSeparators: true }],
  ['`*\\', ['*\\'], ['a\\'], { escape: '`' }],
];

describe.each(['interpreter', 'jit'] as const)('on the %s', (engine) => {
  test.each(CASES)('%s matches all of %j and none of %j', (glob, yes, no, options) => {
    for (const flags of ['u', 'v', 'umxxnU']) {
      const re = PCRE.fromGlob(glob, flags, { ...options, engine });
      expect([...yes, ...no].flatMap((path) => re.exec(path)?.[0] ?? [])).toEqual(yes);
    }
  });

  test('many stars try no combinations', () => {
    const options = { engine, matchLimit: 100_000 };
    expect(PCRE.fromGlob(`${'*a'.repeat(30)}[bc]`, 'u', options).test('a'.repeat(200))).toBe(false);
    expect(PCRE.fromGlob(`${'**/a/'.repeat(30)}[bc]`, 'u', options).test('a/'.repeat(200))).toBe(false);
  });
});

test('i ignores case, in named classes too', () => {
  expect(PCRE.fromGlob('[[:upper:]]*.JS', 'iu').test('é.js')).toBe(true);
});

test.each([
  ['[a', 'missing terminating ]', 2],
  ['a\\', '\\ at end of glob', 2],
  ['[b-a]', 'range out of order', 4],
  ['[a-[:alpha:]]', 'a range cannot end in a class', 12],
  ['[:alpha:]', 'a named class needs brackets around it', 0],
  ['[[:no:]]', "unknown POSIX class name 'no'", 1],
  ['@(a/b)', 'an extglob cannot hold a separator', 3],
  ['{'.repeat(300), 'too deeply nested', 250],
])('%s is refused: %s', (pattern, reason, offset) => {
  expect(() => PCRE.fromGlob(pattern)).toThrow(
    expect.objectContaining({ reason: expect.stringContaining(reason), pattern, offset }),
  );
});

test.each(['{a,b}'.repeat(40), '{,}'.repeat(40), '{1..99999999999}'])('%s is too large', (glob) => {
  expect(() => PCRE.fromGlob(glob)).toThrow(PCRELimitError);
});

test('bad arguments are named', () => {
  expect(() => PCRE.fromGlob('a', '', { escape: 'x' })).toThrow('escape must be one ASCII punctuation mark');
  expect(() => PCRE.fromGlob('a', '', { dot: true } as never)).toThrow("unknown option 'dot'");
  expect(() => PCRE.fromGlob('a', {} as never)).toThrow('flags must be a string');
  expect(() => PCRE.fromGlob('a', '', { literal: true })).toThrow('can be neither literal');
});
