import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PCRE } from '../../../src/index.js';
import { requirementsOf } from '../../../src/jit/requirements/requirements.js';
import { PhraseScreen } from '../../../src/jit/shortcuts/phrase-screen.js';
import { bestPhrases } from '../../../src/jit/shortcuts/phrases.js';
import { print, treeOf } from '../trees.js';

const requiredPhrases = (source: string) => bestPhrases(requirementsOf(treeOf(source), false));
const phrasesOf = (source: string) =>
  requiredPhrases(source)?.phrases.map((phrase) => phrase.map((set) => print({ kind: 'set', set })).join(''));

test.each([
  ['(?i)warn', ['[Ww][Aa][Rr][Nn]']],
  ['x*(ab)\\b-c+d', ['ab-c']],
  ['(?:cat|dog)s', ['cats', 'dogs']],
  ['x+quick|y+brown fox', ['xquick', 'ybrown']],
  ['(?:ab){2,}c', ['abab']],
  ['(?<=quick)x', ['quick']],
  ['ab?c', undefined],
  ['ab?cd', ['acd', 'abc']],
  ['quick|x', undefined],
  ['(?:quick)?', undefined],
  ['(?!quick)', undefined],
  ['a[^x]c', undefined],
])('%s requires %j', (source, expected) => {
  expect(phrasesOf(source)).toEqual(expected);
});

const { pattern } = fc.letrec<{ pattern: string; item: string }>((tie) => ({
  pattern: fc
    .array(fc.array(tie('item'), { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((items) => items.join('')).join('|')),
  item: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 4,
      arbitrary: fc.constantFrom('a', 'ab', 'bab', 'ba', '[ab]', 'š', 'b{2}', 'a+', 'b?', '\\b', '.'),
    },
    fc
      .tuple(fc.constantFrom('(', '(?>', '(?=', '(?!'), tie('pattern'), fc.constantFrom('', '?', '+', '{2}'))
      .map(([open, inside, quantifier]) => `${open}${inside})${quantifier}`),
  ),
}));
// The low byte of š is that of a.
const subjects = fc.array(fc.string({ unit: fc.constantFrom(...'aabbš-'), maxLength: 16, size: 'max' }), {
  minLength: 30,
});

test('no subject that matches is rejected', () => {
  const seen = { rejected: 0, matched: 0 };
  const property = fc.property(pattern, subjects, (source, lines) => {
    const phrases = requiredPhrases(source);
    if (phrases === undefined) return;
    const screen = new PhraseScreen(phrases, Infinity);
    const oracle = new PCRE(source, '', { engine: 'interpreter' });
    const [rejected, matched] = [
      lines.filter((line) => screen.rejects(line)),
      lines.filter((line) => oracle.test(line)),
    ];
    expect(rejected.filter((line) => matched.includes(line))).toEqual([]);
    seen.rejected += rejected.length;
    seen.matched += matched.length;
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(Math.min(seen.rejected, seen.matched)).toBeGreaterThan(1000);
});
