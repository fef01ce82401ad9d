// A host such as workerd allows compiling while a script starts, and refuses it in a handler.
import { afterEach, beforeAll, expect, test } from 'vitest';
import { coreModule } from '../../src/core/module.js';
import { PCRE, setCoreModule } from '../../src/precompiled.js';
import { forbidCompiling, forgetPatterns } from './host.js';

let allowCompiling: () => number;
const enterHandler = () => void (allowCompiling = forbidCompiling());

beforeAll(() => setCoreModule(coreModule()));
afterEach(() => {
  allowCompiling();
  forgetPatterns();
});

test('a pattern that needs the JIT does without a further variant', () => {
  const quoted = new PCRE(/"(?:[^"\\]|\\(.))*"/);
  enterHandler();
  const text = `"${'abc\\n'.repeat(20_000)}"`;
  expect(quoted.exec(text)[0]).toBe(text);
});

test('a pattern that has got hot still takes every option', () => {
  const re = new PCRE('a*b?');
  for (let i = 0; i < 100_000; i++) re.test('xaab');
  expect(re.explain().engine).toBe('jit');
  enterHandler();
  expect(re.find('a', { notEmpty: true })[0]).toBe('a');
  expect(re.find('aba', { endAnchored: true }).index).toBe(2);
  expect(re.find('aa', { partial: 'hard' }).partial).toBe(true);
  expect(re.count('ab'.repeat(200_000))).toBe(200_001);
});

test.each(['^(a+)+b', '(?:a+)+.{100}'])(
  'fast code for %s is not lost where the interpreter sees no chance',
  (source) => {
    const re = new PCRE(source, '', { engine: 'jit', matchLimit: 1_000_000 });
    enterHandler();
    expect(re.test('a'.repeat(50))).toBe(false);
  },
);

test('explain promises linear time only where it can be had', () => {
  const early = new PCRE('^(a+)+$', '', { engine: 'jit' });
  enterHandler();
  const reason = 'this host does not allow compiling WebAssembly at run time';
  expect(new PCRE('^(b+)+$').explain()).toMatchObject({ engine: 'interpreter', linear: false, reason });
  expect(early.explain()).toMatchObject({ engine: 'jit', linear: false, reason });
});
