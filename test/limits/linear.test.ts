// The match limit counts steps, so a search that stays within a multiple of the subject's length is linear.
import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';

const N = 100_000;
const as = 'a'.repeat(N);

const NEAR_MISSES: [source: string, subject: string, match?: string][] = [
  ['^(a+)+$', `${as}!`],
  ['^(\\w+\\s?)*$', `${'word '.repeat(N / 5)}!`],
  ['(a|aa)+b', `${as}cb`],
  ['(a|aa)+b', `${as}cab`, 'ab'],
  ['\\s+$', `${' '.repeat(N)}x`],
  ['x?\\s+$', `${' '.repeat(N)}x`],
  ['.*.*=.*;', `;${'x='.repeat(N / 2)}`],
  // These end in an anchor, as a scan for a character that is missing would spare the search all its work.
  ['(.*)(.*)=(.*)\\z', `${'x='.repeat(N / 2)}\n`],
  ['a(a*)*$', `${as}!`],
  ['a(?:(?:a*?)+?)*$', `${as}!`],
  ['^(?:a{1,3}){2,}$', `${as}!`],
  ['^(?:(?:a|aa){1,4})*$', `${as}!`],
  ['(?=.*z)a$', `${as}z`],
  ['(?!.*z)a', `${as}z`],
  ['a(?=(?:a|aa)*$)', `${as}!`],
  ['a(?>(a|b)*)$', `${as}!`],
  ['a(?:aa|a)*+$', `${as}!`],
  ['(?<=^a*)a', `!${as}`],
  ['(?<!^a*)a', as],
  ['(?:a+\\K)+$', `${as}!`],
];

describe.each(['auto', 'jit'] as const)('on %s', (engine) => {
  test.each(NEAR_MISSES)('%s takes steps in proportion to the subject', (source, subject, match) => {
    const re = new PCRE(source, '', { engine, matchLimit: 100 * N });
    expect(re.exec(subject)?.[0]).toBe(match);
    expect(re.explain().linear).toBe(true);
    expect(new PCRE(source, '', { engine }).exec(subject)?.[0]).toBe(match);
  });
});

test('the same limit stops a quadratic search, which no single attempt exceeds', () => {
  for (const engine of ['interpreter', 'jit'] as const) {
    const re = new PCRE('(a)a*\\1[bc]', '', { engine, matchLimit: 100 * N });
    expect(() => re.test(as)).toThrow(expect.objectContaining({ limit: 'match' }));
  }
});

test.each([
  ['(a)\\1', 'a reference to a group'],
  ['(a)?(?(1)b)', 'a reference to a group'],
  ['a(?R)?', 'recursion'],
  ['a(*PRUNE)', 'verb'],
  ['a(?C1)', 'callout'],
  ['(?=(a+))', 'positive assertion with a capture'],
  ['(?>a*\\K)', '\\K'],
  ['(*napla:a*)', 'non-atomic'],
  ['(*sr:a+)', 'script run'],
  ['\\X', '\\X'],
  ['(?<=(?:(a)|a){1,20})', 'lookbehind'],
])('%s has no guarantee, because of %s', (source, obstacle) => {
  expect(new PCRE(source).explain()).toMatchObject({
    linear: false,
    obstacle: expect.stringContaining(obstacle),
  });
});

test('one search does not see the failures that another has remembered', () => {
  const re = new PCRE('(?:a|aa)+b|(?<!^a*)c', 'g', { engine: 'jit' });
  const block = 'a'.repeat(60);
  for (const subject of [`${block}-${block}b`, `${block}b${block}-${block}b`, `${block}c${block}-c`]) {
    const expected = subject.match(/a+b|(?<=-)c/g);
    expect(subject.match(re)).toEqual(expected);
  }
});

test('the interpreter has none', () => {
  expect(new PCRE('a', '', { engine: 'interpreter' }).explain().linear).toBe(false);
});

test('the memo counts against the heap limit', () => {
  const search = (heapLimit: number) =>
    new PCRE('^(a+)+$', '', { engine: 'jit', heapLimit, matchLimit: 100 * N }).test(`${as}!`);
  expect(() => search(50)).toThrow(expect.objectContaining({ limit: 'heap' }));
  expect(search(200)).toBe(false);
});
