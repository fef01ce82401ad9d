import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { NULL, type Pointer } from '../../src/core/bridge.js';
import { memorySize } from '../../src/core/instance.js';
import { free, tryAllocate } from '../../src/core/memory.js';
import * as strings from '../../src/core/strings.js';
import { PCRE } from '../../src/index.js';
import { restartCore } from '../../src/runtime/idle.js';

const MB = 2 ** 20;

beforeEach(() => {
  vi.useFakeTimers();
  restartCore();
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
  const subject = 'x'.repeat(MB);
  const copies = vi.spyOn(strings, 'writeString');
  for (let i = 0; i < 500; i++) new PCRE(`^${i}`, i % 2 ? 'u' : '').test(subject);
  expect(copies.mock.calls.filter(([text]) => text.length === MB)).toHaveLength(1);
});

test.each(['interpreter', 'jit'] as const)(
  'loops in step do not copy their subjects over and over on the %s',
  (engine) => {
    const subjects = ['é '.repeat(5000), `${'é '.repeat(4999)}\ud800 `];
    const loops = subjects.flatMap((subject) =>
      ['gu', 'g'].map((flags) => ({ subject, re: new PCRE('\\S+', flags, { engine }) })),
    );
    const copies = vi.spyOn(strings, 'writeString');
    let rounds = 0;
    while (loops.every(({ subject, re }) => re.test(subject))) rounds++;
    expect(rounds).toBe(5000);
    // The subject with a lone surrogate has a copy for each mode.
    expect(copies.mock.calls.filter(([text]) => text.length === 10_000)).toHaveLength(3);
  },
);

test('a large subject in Latin-1 takes a byte a character', () => {
  expect(new PCRE('é\\d$', '', { engine: 'jit' }).exec(`${'é'.repeat(40 * MB)}1`)?.index).toBe(40 * MB - 1);
  expect(memorySize()).toBeLessThan(60 * MB);
});

test('a search of such a copy that turns out to be catastrophic still gives its result', () => {
  const re = new PCRE('(a+)+[bc]', '', { engine: 'jit' });
  expect(re.exec(`${'-'.repeat(20 * MB)}${'a'.repeat(99)}-ab`)?.[0]).toBe('ab');
});

test('the memory of a large subject is returned when idle', () => {
  const re = new PCRE('y$', '', { engine: 'jit' });
  expect(re.test(`${'я'.repeat(40 * MB)}y`)).toBe(true);
  expect(memorySize()).toBeGreaterThan(80 * MB);
  vi.runAllTimers();
  expect(re.test('y')).toBe(true);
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
