import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PCRE, PCRESyntaxError } from '../../src/index.js';

type Case = [literal: string, subject: string, result: (string | null)[] | null | 'error'];

/** What PHP 8.2's preg_match gives. */
const CASES: Case[] = [
  ['/a+/', 'baa', ['aa']],
  ['~A/B~i', 'a/b', ['a/b']],
  [' \t\r\n\v\f#a#', 'a', ['a']],
  ['\x01a\x01', 'a', ['a']],
  ['_a_', 'a', ['a']],
  ['//', 'a', ['']],
  ['(a(b)c)i', 'ABC', ['ABC', 'B']],
  ['{a{2}}', 'aaa', ['aa']],
  ['[[ab]+]', 'cab', ['ab']],
  ['<(?<n>a)>', 'a', ['a', 'a']],
  [')a)', 'a', ['a']],
  ['(a\\))', 'a)', ['a)']],
  ['/a\\/b/', 'a/b', ['a/b']],
  ['/a\\\\/', 'a\\', ['a\\']],
  ['|a\\|b|', 'a|b', ['a|b']],
  ['/\\Qa\\/b\\E/', 'a/b', null],
  ['#a\\#b#x', 'a#b', ['a#b']],
  ['/a\0b/', 'a\0b', ['a\0b']],
  ['/^b.c$/ms', 'a\nb\nc\nd', ['b\nc']],
  ['/[a b]/xx', ' ', [' ']],
  ['/a/ii \r\n', 'A', ['A']],
  ['/a/SX', 'a', ['a']],
  ['/a/A', 'ba', null],
  ['/a$/D', 'a\n', null],
  ['/a+/U', 'aa', ['a']],
  ['/(a)(?<n>b)/n', 'ab', ['ab', 'b']],
  ['/(?<n>a)|(?<n>b)/J', 'b', ['b', null, 'b']],
  ['/\\w+/u', 'été', ['été']],
  ['/\\bt/u', 'ét', null],
  ['/\\bt/', 'ét', ['t']],
  ['/^.$/u', '😀', ['😀']],
  ...[
    '',
    ' ',
    'a',
    'aba',
    '1a1',
    '\\a\\',
    '\0a\0',
    '/',
    '/a',
    '/a\\/',
    '/a\\',
    '(a(',
    '((a)',
    '{a}}',
    '/[/]/',
  ]
    .concat('/a/g', '/a/e', '/a/y', '/a/I', '/a/\t', '/a/\0', '/a(/', '/\\y/')
    .map((literal): Case => [literal, 'a', 'error']),
];

function ours(literal: string, subject: string): Case[2] {
  try {
    const match = PCRE.fromLiteral(literal).exec(subject);
    return match && Array.from(match, (group) => group ?? null);
  } catch (error) {
    if (error instanceof PCRESyntaxError) return 'error';
    throw error;
  }
}

test.each(CASES)('%j on %j', (literal, subject, result) => {
  expect(ours(literal, subject)).toEqual(result);
});

test.each([
  ['', 'missing opening delimiter', 0],
  [' abc', 'missing opening delimiter', 1],
  ['~a\\~', "missing closing delimiter '~'", 4],
  ['{a{1}', "missing closing delimiter '}'", 5],
  ['/a/ig', "unknown modifier 'g'", 4],
  ['/a/😀', "unknown modifier '😀'", 3],
  ['/a/\t', "unknown modifier '\\t'", 3],
])('the error for %j names its cause', (literal, reason, offset) => {
  expect(() => PCRE.fromLiteral(literal)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(reason), offset }),
  );
});

test("PHP 8.4's r keeps ASCII letters from matching others", () => {
  expect([ours('/k/iu', '\u212a'), ours('/k/iur', '\u212a')]).toEqual([['\u212a'], null]);
});

test('a delimiter may be beyond ASCII, which in PHP it cannot', () => {
  expect([ours('§a§i', 'A'), ours('😀a\\😀😀u', 'a😀')]).toEqual([['A'], ['a😀']]);
});

const PHP_RUNNER = `echo json_encode(array_map(function ($case) {
  $found = @preg_match($case[0], $case[1], $match, PREG_UNMATCHED_AS_NULL);
  if ($found === false) return 'error';
  return $found ? array_values(array_filter($match, 'is_int', ARRAY_FILTER_USE_KEY)) : null;
}, json_decode(stream_get_contents(STDIN))));`;

const hasPhp = spawnSync('php', ['-r', 'exit(PHP_VERSION_ID >= 80200 ? 0 : 1);']).status === 0;

describe.runIf(hasPhp)('against the PHP on the PATH', () => {
  const php = (cases: unknown[]): Case[2][] =>
    JSON.parse(execFileSync('php', ['-r', PHP_RUNNER], { input: JSON.stringify(cases), encoding: 'utf8' }));

  test('the recorded values', () => {
    expect(php(CASES)).toEqual(CASES.map(([, , result]) => result));
  });

  test('generated literals', () => {
    const text = (units: string, maxLength: number) =>
      fc.string({ unit: fc.constantFrom(...units), maxLength });
    const literals = fc
      .tuple(
        fc.constantFrom('//', '##', '()', '[]', '{}', '<>', '))', '/ '),
        text('aaaA/#()[]{}<>\\ $', 5),
        text('ixsmADUu g', 2),
      )
      .map(([[opening, closing], body, modifiers]) => opening + body + closing + modifiers);
    const subject = 'aA a/#(a)[a]{a}<a>\\\n';
    const cases = fc.sample(literals, { seed: 1, numRuns: 5000 }).map((literal) => [literal, subject]);
    const results = php(cases);
    expect(cases.map(([literal]) => [literal, ours(literal, subject)])).toEqual(
      cases.map(([literal], i) => [literal, results[i]]),
    );
  });
});
