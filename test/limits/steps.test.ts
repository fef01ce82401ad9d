// The clock is looked at once in so many steps, so a timeout holds only if whatever takes long counts as steps.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { core, loadedCore } from '../../src/core/core.js';
import { PatternSet, PCRE } from '../../src/index.js';
import { unloadCore } from '../../src/core/core.js';

const raw = String.raw;
const a = (count: number) => 'a'.repeat(count);
const atLimit = (limit: string) => expect.objectContaining({ name: 'PCRELimitError', limit });

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

// Each of these backtracks less often than the limit allows, but reads the subject over and over.
describe.each(['interpreter', 'jit'] as const)('on the %s, steps are counted', (engine) => {
  test.each([
    ['in a script run', raw`^(*sr:\w+)\B(?<!a)`, 'u', a(5000)],
    ['in a reference that fails', raw`^(a+x).*?\1`, '', `${a(5000)}x${a(10_000)}`],
    ['in a caseless one', raw`^(a+x).*?\1`, 'i', `${a(5000)}x${a(10_000)}`],
    ['in a caseless one in UTF mode', raw`^(a+x).*?\1`, 'iu', `${a(5000)}x${a(10_000)}`],
    ['in the flags before a cluster', raw`^\X*+$`, 'u', '🇩🇪'.repeat(5000)],
    ['in those before the cluster of each attempt', raw`\X[!?]`, 'u', `${'🇩🇪'.repeat(2500)}a!`],
    ['in a lookahead that holds', raw`^(?:(?=(a*+))a)*+\1?$`, '', a(10_000)],
    ['in a lookbehind that holds', raw`^a{5000}(?:(?<=a{5000})a)*+$`, '', a(15_000)],
    ['on the way back in UTF mode', raw`^.{5000}(?:(?<!b.{4999}).)*+$`, 'u', '😀a'.repeat(3000)],
  ])('%s', (_, source, flags, subject) => {
    const search = (matchLimit: number) => new PCRE(source, flags, { engine, matchLimit }).test(subject);
    expect(() => search(200_000)).toThrow(atLimit('match'));
    expect(() => search(50_000_000)).not.toThrow();
  });

  test('flags pair up from the start of their row', () => {
    const re = new PCRE(raw`\X`, 'u', { engine });
    const found = [1, 3, 5, 7, 9].map((start) => re.find('-🇩🇪🇫🇷🇮', { start })?.[0]);
    expect(found).toEqual(['🇩🇪', '🇪', '🇫🇷', '🇷', '🇮']);
  });

  test('the end of the first line is sought once, or this would take an hour', () => {
    expect(new PCRE(raw`a\d`, '', { engine, firstLine: true }).test(`${a(3_000_000)}\na1`)).toBe(false);
  });
});

test.each([
  ['the copying of large frames', `${'()'.repeat(2000)}(?:a|b)*+$`, a(20_000)],
  ['the search for a call among those in progress', '^(a(?2)?(?1)?+)(b)?', a(3000)],
])('the interpreter counts %s', (_, source, subject) => {
  const re = new PCRE(source, '', { engine: 'interpreter', matchLimit: 200_000 });
  expect(() => re.test(subject)).toThrow(atLimit('match'));
});

describe('the DFA matcher', () => {
  test.each([
    ['the flags before a cluster', raw`^\X*$`, '🇩🇪'.repeat(5000)],
    ['the comparing of many states', Array.from({ length: 10_000 }, (_, i) => `a${i}`).join('|'), 'a1'],
  ])('counts %s', (_, source, subject) => {
    expect(() => new PCRE(source, 'u', { matchLimit: 200_000 }).dfa(subject)).toThrow(atLimit('match'));
  });

  test('seeks the end of the first line once', () => {
    expect(new PCRE(raw`a\d`, '', { firstLine: true }).dfa(`${a(1_000_000)}\na1`)).toBeNull();
  });
});

describe.each([
  ['fake timers', () => vi.useFakeTimers()],
  ['a frozen clock', () => vi.spyOn(performance, 'now').mockReturnValue(1)],
])('under %s', (_, stopTime) => {
  test.each(['interpreter', 'jit', 'auto'] as const)('an endless search on %s has its timeout', (engine) => {
    stopTime();
    const options = { engine, timeout: 2, matchLimit: Infinity };
    const endless = new PCRE(raw`^(a+)+\1$`, '', options);
    for (const searcher of [
      endless,
      new PatternSet([endless]),
      new PatternSet([endless.source], '', options),
    ]) {
      expect(() => searcher.test(`${a(60)}!`)).toThrow(atLimit('timeout'));
    }
    expect(endless.test('aa')).toBe(true);
  });
});

test('the interpreter takes few steps in a window before it sees that the subject lacks a letter', () => {
  // With the clock stopped, the timeout counts steps.
  vi.useFakeTimers();
  expect(new PCRE('(a|a){20,40}b', '', { engine: 'interpreter', timeout: 2 }).test(a(1500))).toBe(false);
});

test('the idle timer works again after fake timers that never ran it', async () => {
  const re = new PCRE('^(?:a|b)*$', '', { engine: 'interpreter' });
  unloadCore();
  vi.useFakeTimers();
  re.test(a(1_000_000));
  expect(vi.getTimerCount()).toBe(1);
  vi.useRealTimers();
  re.test(a(1_000_000));
  const swollen = core();
  await vi.waitFor(() => expect(loadedCore() === swollen).toBe(false), { timeout: 30_000 });
});
