// Patterns that are made from other text.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PCRE, pcre } from '../../src/index.js';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const CHARACTERS = [
  ...ASCII,
  ...'\x85\xa0é\u200e\u200f\u2028\u2029😀',
  '\\E',
  '\\Q',
  '--',
  '&&',
  '[:alpha:]',
];
const texts = fc.array(fc.constantFrom(...CHARACTERS), { maxLength: 6 }).map((chosen) => chosen.join(''));
const flagSets = fc.constantFrom('u', 'xxu', 'v', 'xv');
const interpreted = { engine: 'interpreter' } as const;

describe('escape', () => {
  test('gives a pattern for just the text', () => {
    const property = fc.property(texts, fc.oneof(flagSets, fc.constant('x')), (text, flags) => {
      const re = new PCRE(`^(z)\\1${PCRE.escape(text)}\\z`, flags, interpreted);
      expect([re.test(`zz${text}`), re.test(`zz${text.slice(1)}é!`)]).toEqual([true, false]);
    });
    fc.assert(property, { seed: 7, numRuns: 1500 });
  });

  test('gives a class of just its characters', () => {
    const everything = CHARACTERS.join('');
    const property = fc.property(texts, flagSets, (text, flags) => {
      fc.pre(text !== '');
      const found = everything.match(new PCRE(`[${PCRE.escape(text)}]`, `g${flags}`, interpreted));
      expect(new Set(found)).toEqual(new Set(text));
    });
    fc.assert(property, { seed: 8, numRuns: 1500 });
  });

  test('leaves words alone, and takes only strings', () => {
    expect(PCRE.escape('né_1.txt')).toBe('né_1\\.txt');
    expect(() => PCRE.escape(undefined as never)).toThrow(TypeError);
  });
});

describe('the template tag', () => {
  test('takes its text raw, and flags and options', () => {
    expect(String(pcre`\d+\1(a)`)).toBe(String.raw`/\d+\1(a)/`);
    expect(pcre('gu', { ucp: true })`\w`).toMatchObject({ flags: 'gu', options: { ucp: true } });
  });

  test('a string stays text wherever it stands', () => {
    const property = fc.property(texts, flagSets, (text, flags) => {
      const tag = pcre(flags, interpreted);
      expect(tag`^${text}{2}\z`.test(text + text)).toBe(true);
      expect(tag`^\Q.${text}.\E\z`.test(`.${text}.`)).toBe(true);
      expect(tag`^[a${text}]+\z`.test(`a${text}`)).toBe(true);
      expect(tag`^a(?#${text})\z`.test('a')).toBe(true);
    });
    fc.assert(property, { seed: 9, numRuns: 500 });
  });

  test('a number can be a count, and a word a name', () => {
    expect(pcre`(?<${'word'}>a{${2}})${1.5}(*:${'done'})`.exec('aaa1.5')).toMatchObject({
      groups: { word: 'aa' },
      mark: 'done',
    });
  });

  test('refuses what it cannot keep as text', () => {
    expect(() => pcre`(*:${'a)b'})`).toThrow(RangeError);
    expect(() => pcre`${/a/ as never}`).toThrow(TypeError);
    expect(() => pcre(['a'] as never)).toThrow('template tag');
  });
});

test('the factories work unbound and on subclasses', () => {
  class Mine extends PCRE {}
  const { fromGlob } = PCRE;
  expect(fromGlob('a')).toBeInstanceOf(PCRE);
  for (const re of [Mine.fromGlob('a'), Mine.fromPosix('a'), Mine.fromLiteral('/a/')])
    expect(re).toBeInstanceOf(Mine);
});

test('version is that of PCRE2', () => {
  expect(new PCRE(`(?(VERSION=${PCRE.version})a|b)`).test('a')).toBe(true);
});
