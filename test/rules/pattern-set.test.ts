import { describe, expect, test } from 'vitest';
import { type BadRulesError, PatternSet, PCRE, PCRELimitError, PCRESyntaxError } from '../../src/index.js';

const indices = (set: PatternSet, subject: string) => set.all(subject).map(({ index }) => index);

function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as BadRulesError;
  }
  throw new Error('nothing was thrown');
}

test('list order decides, not the place in the subject', () => {
  const set = new PatternSet(['never', { pattern: '(?<n>\\d+)(*:seen)', name: 'number' }, '^a']);
  const first = set.first('a 12');
  expect(first).toMatchObject({ index: 1, name: 'number' });
  expect({ ...first?.match }).toMatchObject({ 0: '12', index: 2, groups: { n: '12' }, mark: 'seen' });
  expect(indices(set, 'a 12')).toEqual([1, 2]);
  expect([set.test('a'), set.test('b'), set.first('b'), set.size]).toEqual([true, false, null, 3]);
});

test('no rules, and an empty subject', () => {
  expect(new PatternSet([]).first('a')).toBeNull();
  expect(indices(new PatternSet(new Set(['a', '', '^$'])), '')).toEqual([1, 2]);
});

test("only a string without flags of its own takes the set's", () => {
  const rules = [
    'a',
    { pattern: 'a' },
    { pattern: 'a', flags: '' },
    new PCRE('a'),
    { pattern: /a/, flags: 'i' },
  ];
  expect(indices(new PatternSet(rules, 'i'), 'A')).toEqual([0, 1, 4]);
});

test("a ready-made pattern keeps its meaning under the set's options", () => {
  const rules = ['^\\w$', new PCRE('^\\w$', 'u'), /^\u00e9$/];
  expect(indices(new PatternSet(rules, 'u', { ucp: true }), 'é')).toEqual([0, 2]);
  expect(indices(new PatternSet([PCRE.fromLiteral('/^\\w$/u'), PCRE.fromGlob('?')]), 'é')).toEqual([0, 1]);
});

test('every search starts at 0, and lastIndex is left alone', () => {
  const global = Object.assign(new PCRE('a', 'gd'), { lastIndex: 5 });
  const set = new PatternSet([new PCRE('a', 'y'), global]);
  expect([indices(set, 'ab'), indices(set, 'ba')]).toEqual([[0, 1], [1]]);
  expect(set.first('ba')?.match.indices?.[0]).toEqual([1, 2]);
  expect(global.lastIndex).toBe(5);
});

test('a literal anywhere in a long subject', () => {
  const set = new PatternSet(['needle', 'other']);
  for (let at = 16_378; at <= 16_385; at++)
    expect(set.first(`${'x'.repeat(at)}needle`)?.match.index).toBe(at);
});

test.each([0, 1000])('a rule whose literal is missing reaches no limit, beside %i others', (count) => {
  const others = Array.from({ length: count }, (_, i) => `other${i}$`);
  const set = new PatternSet([...others, '^(a+)+\\1(?:left|right)'], '', { matchLimit: 100 });
  expect(indices(set, 'other7')).toEqual(count > 0 ? [7] : []);
  expect(set.test(`${'a'.repeat(30)}!`)).toBe(false);
  expect(() => set.test(`${'a'.repeat(30)}!left`)).toThrow(PCRELimitError);
});

test('a callout may use the set again', () => {
  const inner: number[][] = [];
  const set: PatternSet = new PatternSet(['(?C1)outer', 'ou', 'in'], '', {
    callout: ({ subject }) => void (subject === 'outer' && inner.push(indices(set, 'inner'))),
  });
  expect(indices(set, 'outer')).toEqual([0, 1]);
  expect(inner).toEqual([[2]]);
});

describe('errors', () => {
  test('all bad rules are reported at once', () => {
    const error = thrownBy(
      () => new PatternSet(['a', { pattern: 'b(', name: 'open' }, { pattern: 'c', flags: 'q' }]),
    );
    expect(error).toBeInstanceOf(PCRESyntaxError);
    expect(error.message.split('\n')).toEqual([
      '2 bad rules',
      'rule 1 (open): missing closing parenthesis at offset 2',
      '  b(',
      '    ^',
      "rule 2: unknown flag 'q' at offset 0",
      '  q',
      '  ^',
    ]);
    expect(error.stack).toContain(error.message);
    expect(error.errors).toMatchObject([{ index: 1, name: 'open', error: { offset: 2 } }, { index: 2 }]);
  });

  test.each([[null], [7], [{ regex: 'a' }], [{ pattern: 'a', flags: 1 }], [['a']]])(
    '%j is no rule',
    (rule) => {
      const error = thrownBy(() => new PatternSet(['a', rule as never]));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(/rule 1: (pattern|flags) must be a string/);
    },
  );

  test('what is wrong with the whole set is said once', () => {
    expect(() => new PatternSet('abc')).toThrow('rules must be an array');
    expect(() => new PatternSet(['a', 'b'], 'q')).toThrow(/^unknown flag 'q'/);
  });

  const SLOW = '^(a+)+\\1$';
  const NEAR_MISS = `${'a'.repeat(60)}!`;
  const endless = { matchLimit: Infinity };

  test.each([
    ['match', SLOW, { matchLimit: 1000 }],
    ['match', new PCRE(SLOW, '', { matchLimit: 1000 }), endless],
    ['match', new PCRE(SLOW, '', endless), { matchLimit: 1000 }],
    ['timeout', SLOW, { ...endless, timeout: 50 }],
    ['timeout', new PCRE(SLOW, '', { ...endless, timeout: 50 }), { timeout: 1e6 }],
    ['timeout', new PCRE(SLOW, '', { ...endless, timeout: 1e6 }), { timeout: 50 }],
  ])('a limit names its rule, whoever set it: %# %s', (limit, pattern, options) => {
    const set = new PatternSet(['b', { pattern, name: 'slow' }], '', options);
    const error = thrownBy(() => set.first(NEAR_MISS));
    expect(error).toBeInstanceOf(PCRELimitError);
    expect(error).toMatchObject({ limit, rule: { index: 1, name: 'slow' } });
    expect(error.message).toMatch(/^rule 1 \(slow\): /);
    expect(set.first('aa')?.index).toBe(1);
  });
});
