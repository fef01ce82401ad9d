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
  ['/(*UTF8)^.é/', '😀é', ['😀é']],
  ['/(*UCP)(*UTF8)\\w\\Q(*UTF8)/', 'é(*UTF8)', ['é(*UTF8)']],
  ['/(?<=\\Kx)y/', 'xy', ['xy']],
  ['/a(?=\\Kb)bc/', 'abc', ['bc']],
  ['/\\xg[\\x-\\x1]\\x41\\\\x/', '\0g\x01A\\x', ['\0g\x01A\\x']],
  ['/{,2}a{2}b{1, 2}/', '{,2}aab{1, 2}', ['{,2}aab{1, 2}']],
  ['/a{2,1 }/x', 'a{2,1}', ['a{2,1}']],
  ['/\\800000000\\900000000/', '800000000900000000', ['800000000900000000']],
  ['/[[:digit:]\\Q\\E-H]+/', 'A1-H', ['1-H']],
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
    .concat('/a/g', '/a/e', '/a/y', '/a/I', '/a/\t', '/a/\0', '/a(/', '/\\y/', '/a(*UTF8)/')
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

test.each([
  ['/a/i', 'g', 'gi'],
  ['/a/ix', 'iyd', 'diyx'],
  ['/a/x', 'xx', 'xx'],
  ['/(*UTF8)a/', 'g', 'g'],
])('%s with the flags %s has %s', (literal, flags, all) => {
  const re = PCRE.fromLiteral(literal, { flags, timeout: 50 });
  expect([re.flags, re.options]).toEqual([all, { timeout: 50 }]);
});

test('bad options are named, and none is overruled', () => {
  expect(() => PCRE.fromLiteral('/a/', { flags: 'q' })).toThrow("unknown flag 'q'");
  expect(() => PCRE.fromLiteral('/a/', { flags: 1 as never })).toThrow('flags must be a string');
  expect(() => PCRE.fromLiteral('/a/u', { flags: 'v' })).toThrow('exclude each other');
  expect(() => PCRE.fromLiteral('/(*UTF8)a/', { neverUtf: true })).toThrow('using UTF is disabled');
  expect(() => PCRE.fromLiteral('/(?=\\Ka)/', { allowLookaroundBsk: false })).toThrow('not allowed');
});

test('the error is not about what PHP takes', () => {
  expect(() => PCRE.fromLiteral('/(*UTF8)(a/')).toThrow('missing closing parenthesis');
});

test("what today's PCRE2 takes keeps today's meaning, as in PHP 8.4", () => {
  expect(ours('/a{,2}/', 'aaa')).toEqual(['aa']);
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

/** A newer PCRE2 refuses some of the recorded cases. */
const IS_PHP_8_2 = 'exit(PHP_VERSION_ID >= 80200 && PCRE_VERSION_MINOR <= 42 ? 0 : 1);';
const hasPhp = spawnSync('php', ['-r', IS_PHP_8_2]).status === 0;

describe.runIf(hasPhp)('against the PHP on the PATH', () => {
  const php = (cases: unknown[]): Case[2][] =>
    JSON.parse(execFileSync('php', ['-r', PHP_RUNNER], { input: JSON.stringify(cases), encoding: 'utf8' }));

  test('the recorded values', () => {
    expect(php(CASES)).toEqual(CASES.map(([, , result]) => result));
  });

  test('every generated pattern that PHP takes is taken', () => {
    const pieces =
      String.raw`a 1 , - ^ * + | ( ) [ ] { } {,2} {1} {,99999} # \ \x \x{ \g \k \Q \E \K \N \d \p{L} \c \8
      \800000000 (?= (?<= (?: (?x) (?# (?1) (*UTF8) (*UCP) (*F) [:alpha:]`.split(/\s+/);
    const literals = fc
      .tuple(
        fc.constantFrom('~@~', '~@~u', '~@~x', '~[@]~', '~(a)(?<=@)~'),
        fc.array(fc.constantFrom(...pieces, '{ 1 }', '{2,1 }'), { maxLength: 4 }),
      )
      .map(([frame, body]) => frame.replace('@', body.join('')));
    const cases = fc.sample(literals, { seed: 1, numRuns: 5000 }).map((literal) => [literal, '']);
    const results = php(cases);
    const taken = cases.filter((_, i) => results[i] !== 'error').map(([literal]) => literal);
    expect(taken.length).toBeGreaterThan(1000);
    expect(taken.filter((literal) => ours(literal, '') === 'error')).toEqual([]);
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
