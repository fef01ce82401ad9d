import { expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';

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
  re.test('x'.repeat(1_000_000));
  expect(re.explain().engine).toBe('jit');
});

test('so does one expensive search, which then gives its result', () => {
  const re = new PCRE('^(x+x+)+y');
  expect(re.test(`${'x'.repeat(80)}-y`)).toBe(false);
  expect(re.explain().engine).toBe('jit');
});

test("'interpreter' is kept to, even when the same pattern is compiled", () => {
  new PCRE('shared', '', { engine: 'jit' }).test('');
  const re = new PCRE('shared', '', { engine: 'interpreter' });
  re.test('x'.repeat(1_000_000));
  expect(re.explain().engine).toBe('interpreter');
});
