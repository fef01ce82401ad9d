import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/core/compile.js';
import { Pcre2 } from '../../src/core/constants.js';
import { PCRE } from '../../src/index.js';
import { isSurelyValid } from '../../src/syntax/ecmascript/surely-valid.js';
import { textOf } from './generate.js';
import { native } from './oracle.js';

const r = String.raw;
const words = (text: string) => text.trim().split(/\s+/);
const passes = (source: string, flags = '') =>
  isSurelyValid(source, { ...defaultSettings, options: flags === 'u' ? Pcre2.UTF : 0 });

const OUTSIDE = words(r`
  a k 0 1 \ \ ( ( ) ) ) (?: (?= (?<! (?<a> (?<b> (?< (? [ ] [] { } {1} {1,} {2,1} {1, * + ? | ^ $ . - > 😀
  \b \k<a> \c \u0041 \u00 \x4 \p{L} \p{X} \0 \1 \-`);
const INSIDE = words(
  r`a z k A 0 8 \ \ - - - ^ ] [ \d \b \c \k \n \0 \7 \- \x7f \u0061 \ud83d \ude00 😀 \p{L} ](?<a>)[`,
);

test.each([
  ['outside classes', textOf(OUTSIDE, 6)],
  ['inside classes', textOf(INSIDE, 5).map((inside) => `[${inside}]`)],
])('what passes %s is valid', (_, sources) => {
  for (const flags of ['', 'u']) {
    const passed = fc.sample(sources, { seed: 1, numRuns: 20_000 }).filter((source) => passes(source, flags));
    expect(passed.length).toBeGreaterThan(2000);
    expect(passed.filter((source) => native(source, flags) === undefined)).toEqual([]);
  }
});

test('common syntax passes', () => {
  expect(passes(r`^(?<q>["'])(?:\\.|[^\x00-\x1f\\])*?\k<q>(?!\w)\1{2,3}$`)).toBe(true);
  expect(passes(r`(?<=\s)[\p{L}\-\u0100-\u017f]+\b`, 'u')).toBe(true);
});

test("the deepest pattern that passes is within PCRE2's limit", () => {
  const nested = (depth: number) => `${'('.repeat(depth)}\\ud800|(?:)${'|b)*'.repeat(depth)}`;
  expect([79, 80].map((depth) => passes(nested(depth), 'u'))).toEqual([true, false]);
  expect(new PCRE(nested(79), 'u', { dialect: 'ecmascript' }).info.groupCount).toBe(79);
});
