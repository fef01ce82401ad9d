import { expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';
import { print, treeOf } from './trees.js';

test.each([
  ['(ab){2,2000}', '(ab){2,2000}'],
  ['(?:a|b){0,3}?', '(?:a|b){0,3}?'],
  ['(ab){3,}', '(ab){2,2}(ab)+'],
  ['(?:ab)*+', '(?:ab)*+'],
  ['(?:(?:ab)(?:cd)?)?', '(?:ab(?:cd)?)?'],
  ['(?:(?:ab)(?:ab)??)?', '(?:(?:ab){1,2}?)?'],
  ['(a){0}b', 'b'],
])('the copies in %s are read as %s', (source, expected) => {
  expect(print(treeOf(source))).toBe(expected);
});

test.each(['^(?:a(*THEN)c|ab){1,2000}$', '^(?:ab){1,2000}(*THEN)$'])('%s is one loop too', (source) => {
  expect(new PCRE(source, '', { engine: 'jit' }).test('abab')).toBe(true);
});

const everyCharacter = Array.from({ length: 0x110000 }, (_, c) =>
  c >= 0xd800 && c < 0xe000 ? '' : String.fromCodePoint(c),
).join('');

test.each([
  '\\p{L}',
  '\\P{Cn}',
  '\\p{scx=Han}',
  '\\p{Emoji}',
  '\\p{bc=R}',
  '[[:graph:]]',
  '[^\\p{N}\\h\\x{10000}-\\x{10fffe}]',
  '(?i)[\\x{100}-\\x{2200}\\x{a640}-\\x{10440}]',
  '[\\x{101}\\x{103}\\x{105}\\x{7ffe}-\\x{8001}\\x{9000}\\x{fffe}-\\x{10001}\\x{20000}\\x{10ffff}]',
  '(?[(\\p{L} - \\p{Latin}) ^ ![\\x{80}-\\x{3000}]])',
])('%s has the same members on both engines', (set) => {
  const [jit, interpreter] = (['jit', 'interpreter'] as const).map((engine) =>
    Array.from(everyCharacter.matchAll(new PCRE(`${set}++`, 'gu', { engine, ucp: true })), (run) => [
      run.index,
      run[0].length,
    ]),
  );
  expect(jit.length).toBeGreaterThan(1);
  expect(jit).toEqual(interpreter);
});
