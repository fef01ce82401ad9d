import { afterEach, describe, expect, test, vi } from 'vitest';
import { PCRE } from '../../src/index.js';
import { Analysis } from '../../src/jit/analyse.js';
import { unloadCore } from '../../src/core/core.js';
import { Tier } from '../../src/patterns/tier.js';

const { cacheSize } = PCRE;

afterEach(() => {
  PCRE.cacheSize = cacheSize;
  vi.restoreAllMocks();
});

function compilationsBy(searches: () => unknown): number {
  const generate = vi.spyOn(Analysis.prototype, 'emit').mockClear();
  searches();
  return generate.mock.calls.length;
}

test('a pattern that is used a little stays on the interpreter', () => {
  const re = new PCRE('seldom\\d');
  for (let i = 0; i < 20; i++) re.test('seldom1');
  expect(re.explain().engine).toBe('interpreter');
});

test('use moves it to the JIT', () => {
  const re = new PCRE('often\\d');
  for (let i = 0; i < 20_000; i++) re.test('often1');
  expect(re.explain().engine).toBe('jit');
});

test('so does a long subject', () => {
  const re = new PCRE('long\\d');
  re.test(`${'x'.repeat(1_000_000)}long1`);
  expect(re.explain().engine).toBe('jit');
});

test('so does one expensive search, which then gives its result', () => {
  const re = new PCRE('^(x+x+)+y');
  expect(re.test(`${'x'.repeat(80)}-y`)).toBe(false);
  expect(re.explain().engine).toBe('jit');
});

test('steps count for more in a pattern with many groups', () => {
  const words = (open: string) => new PCRE(Array.from({ length: 300 }, (_, i) => `${open}w${i})?`).join(''));
  const heat = (re: PCRE) => () => Array.from({ length: 600 }, () => re.test('w1'));
  expect(compilationsBy(heat(words('(?:')))).toBe(0);
  expect(compilationsBy(heat(words('(')))).toBe(1);
});

test("'interpreter' is kept to, even when the same pattern is compiled", () => {
  new PCRE('shared', '', { engine: 'jit' }).test('');
  const re = new PCRE('shared', '', { engine: 'interpreter' });
  re.test('x'.repeat(1_000_000));
  expect(re.explain().engine).toBe('interpreter');
});

test('patterns in use are compiled once, however small the cache, and whatever becomes of the core', () => {
  PCRE.cacheSize = 1;
  const patterns: PCRE[] = [];
  const cycle = () => {
    for (let i = 0; i < 300; i++) {
      patterns[i] ??= new PCRE(`k${i}=(\\w+)`, '', { engine: 'jit' });
      expect(patterns[i].exec(`- k${i}=v${i};`)?.[1]).toBe(`v${i}`);
    }
  };
  expect(compilationsBy(cycle)).toBe(300);
  expect(compilationsBy(cycle)).toBe(0);
  unloadCore();
  expect(compilationsBy(cycle)).toBe(0);
});

describe('under a timeout', () => {
  const fields = (name: string) =>
    Array.from({ length: 250 }, (_, i) => `(?:${name}${i}=([a-z]+|[0-9]+);)?`).join('');
  const heat = (re: PCRE) => () => {
    expect(Array.from({ length: 20_000 }, () => re.test('-!'))).not.toContain(false);
  };
  /** Nothing takes any time but what `cost` says. */
  function fakeClock(cost: { compiling?: number; looking?: number }): void {
    let time = 0;
    const { Module } = WebAssembly;
    vi.spyOn(performance, 'now').mockImplementation(() => (time += cost.looking ?? 0));
    vi.spyOn(WebAssembly, 'Module').mockImplementation(function (binary) {
      time += cost.compiling ?? 0;
      return new Module(binary);
    });
  }

  test('a pattern is compiled however short that is', () => {
    fakeClock({});
    expect(compilationsBy(heat(new PCRE(`-${fields('a')}!`, '', { timeout: 1 })))).toBe(1);
  });

  test('one that has code needs no other', () => {
    fakeClock({});
    new PCRE(`-${fields('b')}!`, '', { engine: 'jit' });
    expect(compilationsBy(heat(new PCRE(`-${fields('b')}!`, '', { timeout: 50 })))).toBe(0);
  });

  test('compiling that takes longer than was expected makes no search throw', () => {
    fakeClock({ compiling: 1000 });
    expect(compilationsBy(heat(new PCRE('-\\w*!', '', { timeout: 50 })))).toBeGreaterThan(0);
  });

  test('the time that a pattern has spent on the interpreter makes no search throw', () => {
    fakeClock({ looking: 0.01 });
    expect(new PCRE('^(y+y+)+z', '', { timeout: 0.5 }).test(`${'y'.repeat(40)}-z`)).toBe(false);
  });
});

test('a loop over text beyond Latin-1 seldom asks the host whether it may compile', () => {
  const re = new PCRE('(?<![a-z])[xy]\\d', 'g', { engine: 'jit' });
  const texts = ['1', '22'].map((ending) => `${'я'.repeat(5000)}x1`.repeat(20) + ending);
  const ask = vi.spyOn(Tier.prototype, 'mayCompile');
  for (let i = 0; i < 100; i++) expect(texts[i & 1].match(re)).toHaveLength(20);
  expect(ask.mock.calls.length).toBeGreaterThan(0);
  expect(ask.mock.calls.length).toBeLessThan(10);
});
