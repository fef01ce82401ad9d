import { describe, expect, it } from 'vitest';
import { type CalloutEvent, PCRE, PCRELimitError } from '../../src/index.js';
import { onEachEngine } from '../ecmascript/oracle.js';

const r = String.raw;

/** Each match as its index, and then its groups. */
const found = (re: PCRE, subject: string) =>
  Array.from(subject.matchAll(re), (m) => [m.index, ...m.slice(1)]);

function expectFound(source: string, flags: string, subject: string, expected: unknown[][]): void {
  expect(found(new PCRE(source, `g${flags}`), subject)).toEqual(expected);
}

type Case = Parameters<typeof expectFound>;

describe('a lookbehind that PCRE2 refuses', () => {
  it.each<Case>([
    [r`(?<=#\w+ )\d`, '', '#ab 7 8', [[4]]],
    [r`(?<!//.*)\bTODO`, '', '// a TODO\nTODO', [[10]]],
    [r`(?<=(\w+)\s*=\s*)\d+`, '', 'key = 5', [[6, 'key']]],
    ['(?<=a{1,1000})b', '', 'bab', [[2]]],
    [r`(?<=(\d+)(\d+))$`, '', '1053', [[4, '1', '053']]],
    [r`(?<=\1-(\w+))!`, '', 'a-b! ab-ab!', [[10, 'ab']]],
    ['(?<=^a+)b', '', 'aabab', [[2]]],
    ['(?<=^a+)b', 'm', 'xab\nab', [[5]]],
    ['(?<=a+)b+b', '', 'abb', [[1]]],
    ['(?<=a+b)b', '', 'abb', [[2]]],
    ['(?<=.*a)b', 's', 'bab', [[2]]],
    ['(?<=É+)b', 'iu', 'béB', [[2]]],
    ['(?<=^(.)(.+))!', 'u', '😀😁😂!', [[6, '😀', '😁😂']]],
    ['(?<= a + # not (?<=b+)\n ) c', 'x', 'bc ac', [[4]]],
    ['(?<=(?<!b+)a+)c', '', 'bac ac', [[5]]],
    ['(?<=(?=(a+))a+b)c', '', 'aabc', [[3, 'aa']]],
    ['(?<=a(?>a+))b', '', 'aab', []],
    ['(?<=aa++)b', '', 'aab', []],
    ['(?<=a++a)b', '', 'aab', [[2]]],
    [
      r`(?<=(?(1)x|y)(a)?b+)c`,
      '',
      'xabc yabc ybc',
      [
        [3, 'a'],
        [12, undefined],
      ],
    ],
    [r`(?<=(?(?=x)\w+|\d+))!`, '', 'xa! ya! 12!', [[2], [10]]],
    ['^.++(?<=^(?1))(?(DEFINE)(a|b(?1)))', '', `${'b'.repeat(99)}a`, [[0, undefined]]],
    [r`(?<=f(?1))!(?(DEFINE)(\((?:[^()]|(?1))*\)))`, '', 'f(a(b))! g(f())!', [[7, undefined]]],
    ['(?<=a+(*FAIL)|b+)c', '', 'ac bc', [[4]]],
    ['a|(?<=(?R)-+)b', '', 'a-b -b', [[0], [2]]],
    ['(?<=a+)?b', '', 'b', [[0]]],
  ])('/%s/%s', expectFound);

  it.each(['(?<=', '(*plb:', '(*positive_lookbehind:'])('is positive and atomic as %s', (opener) => {
    expectFound(r`${opener}(a+))-\1`, '', 'aa-a a-a', [[6, 'a']]);
  });

  it.each(['(?<*', '(*naplb:', '(*non_atomic_positive_lookbehind:'])('is not atomic as %s', (opener) => {
    expectFound(r`${opener}(a+))-\1`, '', 'aa-a', [[2, 'a']]);
  });

  it.each(['(?<!', '(*nlb:', '(*negative_lookbehind:'])(
    'is negative as %s, also as a condition',
    (opener) => {
      expectFound(`${opener}xa*)b`, '', 'xab ab', [[5]]);
      expectFound(`(?${opener}xa*)b|c)`, '', 'xab xac ab ac', [[6], [9]]);
    },
  );

  it('is exact at any distance', () => {
    const gap = 'a'.repeat(300_000);
    expectFound('!(?<=#a+!)', '', `#${gap}! ${gap}!`, [[300_001]]);
    expectFound('!(?<=#(?:a|bc)+!)', '', `#${gap}!`, [[300_001]]);
    expectFound('(?<=#a{1,1000})!', '', `#${gap.slice(-1001)}!#${gap.slice(-1000)}!`, [[2004]]);
    expectFound('(?<=#a{40000}a{40000})!', '', `#${gap.slice(-80_000)}!`, [[80_001]]);
  });

  it('sees what is before lastIndex', () => {
    const re = new PCRE('(?<=^😀+)b', 'uy');
    re.lastIndex = 2000;
    expect(re.test(`${'😀'.repeat(1000)}b`)).toBe(true);
  });

  it('works in substitute', () => {
    expect(new PCRE(r`(?<=(\w+)=)\?`, 'g').substitute('ab=? c=?', r`\U$1`, { extended: true })).toBe(
      'ab=AB c=C',
    );
  });

  it('is told from text that looks like it', () => {
    expectFound(r`\Q(?<=a+)\E[(?<=a+)](?#(?<=a+)\(?<=(?<=a+<=)!`, '', '(?<=a+)a<=!', [[0]]);
    expectFound(r`(*UTF)(?<=😀+)(?C'(?<=a+)')b`, '', '😀b', [[2]]);
  });

  it('may be one of many', () => {
    const branches = Array.from({ length: 300 }, (_, i) => `(?<=#${i}a+)b`);
    expectFound(branches.join('|'), '', '#299ab #300ab #0aab', [[5], [18]]);
  });

  it('may be too complicated for PCRE2 to measure', () => {
    const words = Array.from({ length: 2100 }, (_, i) => `#${i}`);
    expectFound(`(?<=${words.join('|')})!`, '', '#2099! #2100!', [[5]]);
  });

  it('is refused when there are so many with references that compiling would not end', () => {
    expect(() => new PCRE(`(?#${'-'.repeat(4_000_000)})${r`(?<=(a+)\1)`.repeat(100)}`)).toThrow(
      PCRELimitError,
    );
  });

  it('hides its rewriting from callouts', () => {
    const events: CalloutEvent[] = [];
    new PCRE("(?<=a+)(?C'')b", '', { callout: (event) => void events.push(event) }).test('ab');
    expect(events).toMatchObject([{ string: '', position: 1, patternOffset: 13, nextItemLength: 1 }]);
  });

  it('is allowed where callouts are not', () => {
    expect(new PCRE('(?<=a+)b', '', { neverCallout: true }).test('ab')).toBe(true);
  });
});

describe("a lookbehind that PCRE2 accepts keeps PCRE2's meaning", () => {
  it.each<Case>([
    [r`(?<=(\d{1,3})(\d{1,3}))$`, '', '1053', [[4, '105', '3']]],
    [r`(?<=(\d{1,3})(\d{1,3}))(?<=(\d+)(\d+))$`, '', '1053', [[4, '105', '3', '1', '053']]],
    [r`(?<=(\d{1,3})(\d{1,3})(?<=(\d+)(\d+)))$`, '', '1053', [[4, '105', '3', '1', '053']]],
    [r`(?<=(\d+)(?<=(\d{1,3})(\d{1,3})))$`, '', '1053', [[4, '1053', '105', '3']]],
    ['(?<=(?<=#).?)[a-z]', 'u', '#xy', [[1], [2]]],
    ['(?<=x?(?=y))y', '', 'xy', [[1]]],
    ['(?<=x?y$)', '', 'xyz', []],
    [r`(?<==)\w*`, '', 'k=;k=;', [[2], [5]]],
    [r`(?<=\G..)`, '', 'abcdef', [[2], [4], [6]]],
  ])('/%s/%s', (source, flags, subject, expected) => {
    for (const re of onEachEngine(source, `g${flags}`, {})) expect(found(re, subject)).toEqual(expected);
  });

  it('sees a word that starts before lastIndex', () => {
    for (const re of onEachEngine(r`(?<=\b.)[a-z]`, 'gu', {})) {
      re.lastIndex = 2;
      expect(re.exec('axy')).toBeNull();
    }
  });

  it('up to the length that maxVarLookbehind gives', () => {
    const re = new PCRE(r`(?<=(\d{1,3})(\d{1,3}))$`, 'g', { maxVarLookbehind: 5 });
    expect(found(re, '1053')).toEqual([[4, '1', '053']]);
  });
});
