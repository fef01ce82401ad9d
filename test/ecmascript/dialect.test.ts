import { describe, expect, it } from 'vitest';
import { PCRE, PCRELimitError, type PCREOptions } from '../../src/index.js';
import { expectLikeRegExp, matchesOf, onEachEngine, syntaxErrorOf } from './oracle.js';

const r = String.raw;
const DIALECT = { dialect: 'ecmascript' } as const;

function expectMatch(source: string, flags: string, subject: string, expected: unknown, more?: PCREOptions) {
  for (const re of onEachEngine(source, flags, { ...DIALECT, ...more })) {
    expect(re.exec(subject)?.slice() ?? null).toEqual(expected);
  }
}

describe('choosing the dialect', () => {
  it('follows the type of the pattern', () => {
    expect(new PCRE(/^ok$/).test('ok\n')).toBe(false);
    expect(new PCRE('^ok$').test('ok\n')).toBe(true);
    expect(new PCRE(/^ok$/, '', { dialect: 'pcre' }).test('ok\n')).toBe(true);
    expect(new PCRE(new PCRE(/^ok$/), 'g').test('ok\n')).toBe(false);
  });

  it("leaves the user's text as the source", () => {
    const regexp = /(?<=(\w+))\u0041[^]$/i;
    expect(new PCRE(regexp).source).toBe(regexp.source);
  });
});

describe('a pattern means what it does in RegExp', () => {
  it.each<[string, string, ...string[]]>([
    [r`\u0041\x42\103\cJ\0`, '', 'ABC\n\0'],
    [r`\u{1f600}\ud83d\ude00`, 'u', '😀😀'],
    [r`\u{2}`, '', 'uu'],
    ['a[]|b[^]', '', 'a]b\n'],
    ['^ok$', '', 'ok\n', 'ok'],
    ['^.*$', 'm', 'a\rb\r\nc\u2028d\u2029e\u0085f\n'],
    ['.', 's', '\n\r😀'],
    [r`\s+`, '', ' \v\u00a0\ufeff\u3000\u0085\u180e'],
    [r`\v`, '', '\n\v\f'],
    ['é|[à-å]|ς', 'i', 'ÉÀΣσ'],
    ['k|s|ß|ω', 'i', '\u212aſẞ\u2126KSΩ'],
    ['k|s|ß|ω', 'iu', '\u212aſẞ\u2126KSΩ'],
    [r`\b\w+\b`, 'iu', 'aſ\u212ab é'],
    [r`\B|\W`, 'iu', 'aſ\u212ab é'],
    [r`(é|k)\1\b`, 'i', 'éÉa k\u212a kKé'],
    [r`(𐐀|k)\1`, 'iu', '𐐀𐐨 k\u212a'],
    [r`\p{Script=Greek}+|\p{Letter}`, 'u', 'αβc'],
    [r`\P{Ll}`, 'iu', 'aA1'],
    [r`(a)?\1b`, '', 'b aab'],
    [r`(?:\1(a))+`, '', 'aaa'],
    [r`(a\1){2}`, '', 'aaa'],
    [r`(?:(a)|b)+`, '', 'ab'],
    [r`(?:(a)|b\1)+c`, '', 'abc'],
    ['(a*)*|(a*)?', '', 'b', 'aab'],
    ['(?:|a)+', '', 'aa'],
    ['(?:a*?)?', '', 'aa'],
    ['(?=(a))?(?=(a))+', '', 'a'],
    ['(?:|^a){0}b', '', 'xb'],
    [r`(?<=(\d{1,3})(\d{1,3}))$`, '', '1053'],
    ['(?<=(.){2})$', '', 'abc'],
    [r`(?<=\1(a))b`, '', 'aab ab'],
    [r`(?<=(a)\1)b`, '', 'aab ab'],
    ['(?<=(?:a+){0}b)(?:(c)|d)+', '', 'bcd'],
    [r`\G\K\A\z\h\R\Q.\E`, '', 'GKAzhRQxE'],
    ['a{,2}]}|[[:a:]]|a{1, 2}', '', 'a{,2}]} :] a{1, 2}'],
    [r`\8[\w-.\c1]\c\k<a>`, '', '8-\\ck<a>'],
    [r`(?<$é>a)\k<$\u00e9>(?<𐐀>b)(?<__proto__>c)`, '', 'aabc'],
    [`(?<${'n'.repeat(200)}>a)`, '', 'a'],
    [r`[\p{L}--[a-z]]|[\q{12|123}\d]`, 'v', 'aÉ123'],
    [r`[\ud800-\udfff]`, 'u', '😀\ud83d\ufffd\ude00'],
    [r`\ufffd|\p{So}`, 'u', '\ud83d\ufffd😀'],
    [r`(\ud83d)x\1`, 'u', '\ud83dx😀 \ud83dx\ud83d'],
  ])('/%s/%s', (source, flags, ...subjects) => expectLikeRegExp(source, flags, subjects));

  it("with counts beyond PCRE2's", () => {
    const subjects = ['a'.repeat(69_999), 'a'.repeat(70_001)];
    for (const source of [
      '^a{70000}',
      '^(a){2,70000}',
      '^a{70000,}?',
      '^a{1,99999999999}',
      '^(?<=a{70000})',
    ]) {
      expectLikeRegExp(source, '', subjects);
    }
  });

  it('with more lookbehinds than PCRE2 will measure', () => {
    expectLikeRegExp('^a\n'.repeat(2100), 'm', ['a\n'.repeat(2101)]);
  });

  it('from inside a surrogate pair', () => {
    for (const source of ['.', r`[^\ud800]`]) {
      for (const re of onEachEngine(source, 'uy', DIALECT)) {
        re.lastIndex = 1;
        expect(re.exec('😀')?.[0]).toBe('😀');
      }
    }
  });
});

// Node 20's RegExp lacks or mistakes these, so the results are the standard's.
describe('recent syntax', () => {
  it.each<[string, string, string, unknown]>([
    ['(?i:é)a', '', 'ÉA Éa', ['Éa']],
    ['a(?-i:b)', 'i', 'AB Ab', ['Ab']],
    ['(?s:.).', '', '\n\na', ['\na']],
    ['(?m:^b$)', '', 'a\nb\nc', ['b']],
    ['(?s-m:.$)', 'm', 'a\n', ['\n']],
    [r`(a)(?i:\1)\1`, '', 'aAA aAa', ['aAa', 'a']],
    [r`(?i:\w)\w`, 'u', 'aſ ſa', ['ſa']],
    [r`(?:(?<x>a)|(?<x>b))\k<x>`, '', 'abb', ['bb', undefined, 'b']],
    [r`(?:(?:(?<x>a)|(?<x>b))\k<x>){2}`, '', 'aabb', ['aabb', undefined, 'b']],
    ['[^]+', 'v', 'a\n', ['a\n']],
    [r`\P{Ll}`, 'iv', 'aA1', ['1']],
    [r`[\w--k]`, 'iv', 'kK\u212ax', ['x']],
    [r`[\q{ab|cd}--\q{AB}]`, 'iv', 'ab CD', ['CD']],
  ])('/%s/%s', expectMatch);

  it('gives a repeated name the group that took part', () => {
    expect({ ...new PCRE('(?<x>a)|(?<x>b)', '', DIALECT).exec('b')?.groups }).toEqual({ x: 'b' });
  });
});

describe("PCRE2's flags and options", () => {
  it.each<[string, string, string, unknown]>([
    ['a + \\  # (one\n [ ]\\1', 'x', 'aa  \x01', ['aa  \x01']],
    ['[a b]+', 'xx', ' ab', ['ab']],
    ['(a)(?<x>b)', 'n', 'ab', ['ab', 'b']],
    ['(a+)(b+?)', 'U', 'abb', ['abb', 'a', 'bb']],
    ['(?<x>a)(?<x>b)', 'J', 'ab', ['ab', 'a', 'b']],
    ['b', 'A', 'ab', null],
  ])('/%s/%s', expectMatch);

  it('keeps those that say where to search', () => {
    expectMatch('a|ab', '', 'ab', ['ab'], { endAnchored: true });
    expectMatch('a.', '', 'xab ac', ['ac'], { matchWord: true });
    expectMatch('(?:(a)|b)+', '', 'ab', ['ab', undefined], { neverCallout: true });
  });

  it('makes one attempt for an anchored pattern that tells surrogates apart', () => {
    const startsOf = (source: string) => {
      const starts = new Set<number>();
      const callout = ({ start }: { start: number }) => void starts.add(start);
      new PCRE(source, 'u', { ...DIALECT, engine: 'interpreter', autoCallout: true, callout }).test('ab😀');
      return [...starts];
    };
    expect(startsOf(r`^\p{Cs}?x?$|^\p{S}?$`)).toEqual([0]);
    expect(startsOf(r`^\p{Cs}?$|\p{Cs}?$`)).toEqual([0, 1, 2, 3, 4]);
  });

  it.each<PCREOptions>([{ ucp: true }, { literal: true }, { newline: 'crlf' }, { turkishCasing: true }])(
    'refuses %o',
    (options) => {
      const reason = `the option ${Object.keys(options)[0]} needs the dialect 'pcre'`;
      expect(syntaxErrorOf('a', '', { ...DIALECT, ...options }).reason).toBe(reason);
    },
  );
});

describe('errors', () => {
  it.each<[string, string, number, string]>([
    ['[^]$a++', '', 6, 'quantifier'],
    ['é(?>a)', 'i', 3, 'invalid group'],
    ['(?i)a', '', 3, 'invalid group'],
    ['(?i-i:a)', '', 5, 'invalid group'],
    ['(?-:a)', '', 3, 'invalid group'],
    [r`.\h`, 'u', 1, 'invalid escape'],
    [r`(a)\2`, 'u', 3, 'non-existent'],
    [r`(?<a>.)\k<b>`, '', 7, 'non-existent'],
    ['(?:(?<a>.)|b)(?<a>.)', '', 16, 'same name'],
    ['(?<a>(?<a>.)|b)', '', 8, 'same name'],
    [r`\p{Greek}`, 'u', 3, 'unknown property'],
    [r`\p{letter}`, 'u', 3, 'unknown property'],
    [r`\p{sc=Klingon}`, 'u', 3, 'unknown property'],
    [r`a\p{RGI_Emoji}`, 'v', 4, 'PCRE2 has no data'],
    [r`\p{Bidi_Mirrored}`, 'u', 3, 'PCRE2 has no data'],
    [r`[^\q{ab}]`, 'v', 0, 'negated'],
    ['('.repeat(100_000), '', 251, 'too deeply nested'],
    ['['.repeat(100_000), 'v', 250, 'too deeply nested'],
  ])('case %#', (source, flags, offset, words) => {
    const error = syntaxErrorOf(source, flags, DIALECT);
    expect(error).toMatchObject({ pattern: source, offset });
    expect(error.reason).toContain(words);
  });
});

describe('a pattern that would exhaust memory', () => {
  it.each([
    ['properties', r`\P{L}`.repeat(1_000_000)],
    ['spelled-out pairs', r`\ud800` + '.'.repeat(200_000)],
  ])('with its %s is refused', (_, source) => {
    expect(() => new PCRE(source, 'u', DIALECT)).toThrow(PCRELimitError);
    expect(new PCRE(/\P{L}/u).test('1')).toBe(true);
  });
});

describe('the JIT', () => {
  const interpreted = { ...DIALECT, engine: 'interpreter' } as const;

  it.each([
    r`^(\w+\.)*(a|b)+(c)?$`,
    r`(?:a*b?)*(?:a|)+`,
    r`(?<=\$(\d)|(ab))(?<!(a{1,3}))(?<=\b[a-z]{1,9})`,
    r`(?:(a)\1)*(?!(?:(a)|b)*c)`,
  ])('is not needed for /%s/', (source) => {
    expect(() => new PCRE(source, 'im', interpreted)).not.toThrow();
  });

  it.each([
    ['^.(?:(a)|b)+', 2, 'repeat'],
    ['^.(a*)*', 2, 'repeat'],
    [r`é\s(?<=(a{1,2}))`, 3, 'lookbehind'],
    [r`é\s(?<=(?:a+){0})(a|)*`, 3, 'lookbehind'],
  ])('is needed for /%s/, at %i', (source, offset, kind) => {
    const error = syntaxErrorOf(source, 'im', interpreted);
    expect(error).toMatchObject({ pattern: source, offset });
    expect(error.reason).toContain(`only the JIT can match this ${kind}`);
  });
});

it("a lookbehind goes back by a count beyond PCRE2's", () => {
  const re = new PCRE(/(?<=^a{70000})b/);
  expect([70_000, 1].map((length) => re.test(`${'a'.repeat(length)}b`))).toEqual([true, false]);
});

describe('an optional reference in a group', () => {
  const subjects = ['', 'a', 'aa', 'ba', 'bab', 'aab'];

  it.each(['([ab])a*(\\1)?', '(?=(a))(?:(\\1)?b|a)', '(?:(a)b?)+(\\1)?'])(
    'needs no JIT in /%s/',
    (source) => {
      const re = new PCRE(source, 'dg', { dialect: 'ecmascript', engine: 'interpreter' });
      for (const text of subjects)
        expect(matchesOf(re, text)).toEqual(matchesOf(new RegExp(source, 'dg'), text));
    },
  );

  it.each(['(a?)(\\1)?', '(a)?(\\1)?', '(?:(a)|b)(\\1)?', '(?!(a))(\\1)?', '(a)|(\\1)?', '(?<=(a)(\\1)?)'])(
    'is not taken when it is empty in /%s/',
    (source) => expectLikeRegExp(source, '', subjects),
  );
});
