// Equal patterns share their analyses and their code. Nothing that one of them does may show in another.
import { expect, test } from 'vitest';
import { BytePCRE, PCRE } from '../../src/index.js';

/** Calls `work` ever further from the end of the host's stack, until it returns. Gives how often it has thrown. */
function fromFullStack(work: () => unknown): number {
  let failures = 0;
  const descend = (): void => {
    try {
      descend();
    } catch {
      failures++;
      work();
    }
  };
  descend();
  return failures - 1;
}

test.each([
  ['needs the JIT', '(?<=a+)(?:b|c(?:d|e)*)+', 'aacdeb', 'cdeb'],
  ['needs a memo', String.raw`^(\w+\s?)*$|!`, `${'word '.repeat(30)}!`, '!'],
])('a full stack fails only that call of a pattern that %s', (_, source, subject, match) => {
  // The JIT's own modules must have been loaded and run.
  new PCRE(`(?:${source})`, '', { engine: 'jit' }).test(subject);
  const re = new PCRE(source);
  expect(fromFullStack(() => re.test(subject))).toBeGreaterThan(0);
  for (const each of [re, new PCRE(source), new PCRE(source, 'g')]) {
    expect(each.exec(subject)?.[0]).toBe(match);
    expect(each.explain()).toMatchObject({ engine: 'jit', linear: true });
  }
});

test('a copy has its own failureMark', () => {
  const original = new PCRE(String.raw`(*:m)a\d`);
  const copy = new PCRE(original);
  copy.test('ab');
  expect([original.failureMark, copy.failureMark]).toEqual([undefined, 'm']);

  const bytes = new BytePCRE(String.raw`(*:m)a\d`);
  const byteCopy = new BytePCRE(bytes);
  byteCopy.test(Buffer.from('ab'));
  expect([bytes.failureMark, byteCopy.failureMark]).toEqual([undefined, 'm']);
});

test.each([
  ['an equal pattern', (busy: PCRE) => new PCRE(busy.source)],
  ['a copy', (busy: PCRE) => new PCRE(busy)],
  ['one with other options', (busy: PCRE) => new PCRE(busy.source, 'g', { timeout: 1000 })],
])('disposing of %s leaves a busy pattern on the JIT', (name, make) => {
  const busy = new PCRE(String.raw`(\w+)@(\w+)(?#${name})`);
  for (let i = 0; i < 100_000 && (i % 1000 > 0 || busy.explain().engine !== 'jit'); i++) busy.test('me@here');
  expect(busy.explain().engine).toBe('jit');
  make(busy)[Symbol.dispose]();
  expect(busy.explain().engine).toBe('jit');
  expect(busy.exec('to me@here')?.[2]).toBe('here');
});
