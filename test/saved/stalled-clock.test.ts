// Where the clock stands still, a timeout counts work. Each search here would take over ten times its timeout, or under a third.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PatternSet, PCRE } from '../../src/index.js';

const raw = String.raw;
const TIMEOUT = expect.objectContaining({ limit: 'timeout' });

beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(1));
afterEach(() => vi.restoreAllMocks());

describe.each(['interpreter', 'jit'] as const)('on the %s', (engine) => {
  test('the steps of searches that succeed add up', () => {
    const re = new PCRE(raw`(a+)+\1\d|!`, '', { engine, timeout: 5 });
    const piece = `${'a'.repeat(10)}!`;
    expect(re.count(piece)).toBe(1);
    expect(() => re.count(piece.repeat(10_000))).toThrow(TIMEOUT);
  });

  test('so do those of the short searches of a set', () => {
    const set = new PatternSet([raw`(a+)+\1\d|a+ `], '', { engine, timeout: 5 });
    expect(() => set.scan(`${'a'.repeat(9)} `.repeat(10_000))).toThrow(TIMEOUT);
  });

  test('so do attempts that stay within the steps that they earn', () => {
    const re = new PCRE(raw`(a){1,60}?\1\d`, '', { engine, timeout: 5 });
    expect(() => re.test('a'.repeat(1_000_000))).toThrow(TIMEOUT);
  });

  test('passing over text counts for as little as it takes', () => {
    const re = new PCRE(raw`zq\d`, '', { engine, timeout: 10 });
    expect(re.test('some text '.repeat(1_000_000))).toBe(false);
  });
});
