import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { NULL, type Pointer } from '../../src/core/bridge.js';
import { core } from '../../src/core/core.js';
import { free, tryAllocate } from '../../src/core/memory.js';
import * as strings from '../../src/core/strings.js';
import { PCRE } from '../../src/index.js';
import { unloadCore } from '../../src/core/core.js';

const MB = 2 ** 20;
const memorySize = () => core().bytes.length;

/** The units of subjects that `searches` copy into the core. */
function unitsCopiedBy(searches: () => unknown): number {
  const [wide, narrow] = [vi.spyOn(strings, 'writeUnits'), vi.spyOn(strings, 'tryWriteLatin1')];
  searches();
  const lengths = [
    ...wide.mock.calls.map(([, start, end]) => end - start),
    ...narrow.mock.calls.map(([text]) => text.length),
  ];
  vi.restoreAllMocks();
  return lengths.reduce((sum, length) => sum + length, 0);
}

beforeEach(() => {
  vi.useFakeTimers();
  unloadCore();
});

afterEach(() => {
  vi.runAllTimers();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('memory levels off however many patterns are made, and the first one still works', () => {
  const first = new PCRE('(?<word>\\p{L}+)(*:done)', 'u', { engine: 'jit' });
  const make = (from: number) => {
    for (let i = from; i < from + 50_000; i++) new PCRE(`${i}(?:[a-c]x|[d-f]y){9}`).test('x');
  };
  make(0);
  const level = memorySize();
  make(50_000);
  expect(memorySize()).toBeLessThan(1.25 * level);
  expect(first.exec('é')).toMatchObject({ groups: { word: 'é' }, mark: 'done' });
});

test('many patterns share one copy of a subject', () => {
  const subject = 'x'.repeat(100_000);
  const patterns = Array.from(
    { length: 100 },
    (_, i) => new PCRE(`[y${i}]`, i % 2 ? 'u' : '', { engine: 'interpreter' }),
  );
  expect(unitsCopiedBy(() => patterns.forEach((re) => re.test(subject)))).toBeLessThan(3 * subject.length);
});

describe.each(['interpreter', 'jit'] as const)('a search on the %s copies what it reads', (engine) => {
  test('in loops that are in step', () => {
    const subjects = ['é '.repeat(5000), `${'é '.repeat(4999)}\ud800 `];
    const loops = subjects.flatMap((subject) =>
      ['gu', 'g'].map((flags) => ({ subject, re: new PCRE('\\S+', flags, { engine }) })),
    );
    let rounds = 0;
    const copied = unitsCopiedBy(() => {
      while (loops.every(({ subject, re }) => re.test(subject))) rounds++;
    });
    expect(rounds).toBe(5000);
    expect(copied).toBeLessThan(100 * rounds * loops.length);
  });

  test('in a lexer that slices its input', () => {
    const token = new PCRE('^(?:\\w+|\\s+)', '', { engine });
    let rest = 'some words '.repeat(2000);
    const copied = unitsCopiedBy(() => {
      while (rest !== '') rest = rest.slice(token.exec(rest)[0].length);
    });
    expect(copied).toBeLessThan(100 * 8000);
  });

  test('and needs a few megabytes for a subject of 100 million characters', () => {
    const subject = `${'я'.repeat(100_000_000)} word`;
    expect(new PCRE('\\bw[aeiou]rd\\b', '', { engine }).exec(subject)?.index).toBe(100_000_001);
    expect(memorySize()).toBeLessThan(8 * MB);
  });
});

test('a search in Latin-1 that turns out to be catastrophic still gives its result', () => {
  const re = new PCRE('(a+)+[bc]', '', { engine: 'jit' });
  expect(re.exec(`${'-'.repeat(20 * MB)}${'a'.repeat(99)}-ab`)?.[0]).toBe('ab');
});

test('the memory of a large match is returned, even while small subjects keep arriving', () => {
  const re = new PCRE('^я+y', '', { engine: 'jit' });
  expect(re.test(`${'я'.repeat(40 * MB)}y`)).toBe(true);
  expect(memorySize()).toBeGreaterThan(80 * MB);
  for (let ms = 0; ms < 500; ms += 10) {
    expect(re.test(`${'я'.repeat(5000 + ms)}y`)).toBe(true);
    vi.advanceTimersByTime(10);
  }
  expect(memorySize()).toBeLessThan(8 * MB);
});

test.each(['auto', 'interpreter', 'jit'] as const)(
  'after running out of memory, patterns on %s work on',
  (engine) => {
    const re = new PCRE('^(a|ab)*\\1?$', '', { engine });
    const long = 'ab'.repeat(100_000);
    expect(re.test('ab')).toBe(true);

    const hoard: Pointer[] = [];
    for (let size = 2 ** 30; size >= 64; size /= 2) {
      for (let block = tryAllocate(size); block !== NULL; block = tryAllocate(size)) hoard.push(block);
    }
    const outOfMemory = expect.objectContaining({ name: 'PCRELimitError', limit: 'heap' });
    expect(() => re.test(long)).toThrow(outOfMemory);
    expect(() => new PCRE('x'.repeat(1000))).toThrow(outOfMemory);
    expect(re.test('abab')).toBe(true);
    hoard.forEach(free);
    expect(re.test(long)).toBe(true);
  },
);

test('cacheSize can be read and set, and patterns work with none', () => {
  const { cacheSize } = PCRE;
  const patterns = ['a+(*:m)', 'b+'].map((source) => new PCRE(source, '', { engine: 'jit' }));
  PCRE.cacheSize = 0;
  expect([PCRE.cacheSize, ...patterns.map((re) => re.exec('ab')?.[0])]).toEqual([0, 'a', 'b']);
  expect(() => (PCRE.cacheSize = -1)).toThrow(RangeError);
  expect(() => (PCRE.cacheSize = '1' as never)).toThrow(TypeError);
  PCRE.cacheSize = cacheSize;
});
