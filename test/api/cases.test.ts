// Inputs of the kinds on which other regex bindings have failed.
import { describe, expect, test } from 'vitest';
import { PCRE, PCRESyntaxError } from '../../src/index.js';
import { ENGINES, on } from './engines.js';

const raw = String.raw;
const places = (subject: string, re: RegExp) => Array.from(subject.matchAll(re), ({ index }) => index);
const from = (lastIndex: number, re: PCRE) => Object.assign(re, { lastIndex });

describe.each(ENGINES)('on %s', (engine) => {
  const re = on(engine);

  test('offsets are string indices', () => {
    expect(places('𝒳xyz', re('[a-z]', 'g'))).toEqual([2, 3, 4]);
  });

  test('surrogates', () => {
    expect(re('k', 'u').exec('\ud83dk')?.index).toBe(1);
    expect(re('^.*$', 'u').exec('a\ud83db')?.[0]).toBe('a\ud83db');
    expect(from(1, re('.', 'gu')).exec('😀z')).toMatchObject({ 0: '😀', index: 0 });
    expect(['g', 'gu'].map((flags) => re('.', flags).count('🎈'))).toEqual([2, 1]);
  });

  test('empty matches', () => {
    expect(places('🎈', re('x*', 'gu'))).toEqual([0, 2]);
    expect(places('🎈', re('(*UTF)x*', 'g'))).toEqual([0, 2]);
    expect(places('k=;k=;', re(raw`(?<==)\w*`, 'g'))).toEqual([2, 5]);
    expect('a'.replace(re('a??', 'g'), '-')).toBe('-a-');
    expect(re('a??', 'g').substitute('a', '-')).toBe('---');
  });

  class WithOwnExec extends PCRE {
    exec(subject) {
      return super.exec(subject);
    }
  }
  const overridden = (source, flags, options?) => new WithOwnExec(source, flags, { engine, ...options });

  describe.each([
    ['built-in', re],
    ['overridden', overridden],
  ])('with the %s exec', (_, create) => {
    test('\\K and \\G step as in PCRE2', () => {
      expect(places('abcdef', create(raw`(?<=\G..)`, 'g'))).toEqual([2, 4, 6]);
      expect('abcdef'.split(create(raw`(?<=\G..)`, ''))).toEqual(['ab', 'cd', 'ef']);
      expect('aaa'.replace(create(raw`a\K`, 'g'), '-')).toBe('a-a-a-');
      expect('aaa'.replace(create(raw`a\K`, 'g'), () => '-')).toBe('a-a-a-');
      expect('a'.match(create(raw`\Ga??`, 'g'))).toEqual(['', 'a', '']);
      expect('a'.match(create(raw`a??|\\G`, 'g'))).toEqual(['', '']);
      expect('k=1k=2'.split(create(raw`k\K(=)`, ''))).toEqual(['k', '=', '1k', '=', '2']);
    });

    test('\\K in a lookaround ends', () => {
      const options = { allowLookaroundBsk: true };
      expect('ab'.match(create(raw`(?<=\Ka)`, 'g', options))).toEqual(['a', 'a']);
      expect('abc'.replace(create(raw`(?=ab\K)`, 'g', options), '-')).toBe('ab-c');
    });

    test('split searches, so verbs work', () => {
      expect('a,"b,c",d'.split(create('"[^"]*"(*SKIP)(*FAIL)|,', ''))).toEqual(['a', '"b,c"', 'd']);
      expect(',a,b'.split(create(',', 'A'))).toEqual(['', 'a,b']);
    });
  });

  test('lastIndex', () => {
    expect(places('abab', re('^ab', 'g'))).toEqual([0]);
    const sticky = from(1, re('(?<=a)b', 'y'));
    expect([sticky.exec('ab')?.index, sticky.exec('ab'), sticky.lastIndex]).toEqual([1, null, 0]);
    const beyond = from(9, re('a*', 'g'));
    expect([beyond.exec('aa'), beyond.lastIndex]).toEqual([null, 0]);
  });

  test('templates', () => {
    expect('v1'.replace(re(raw`(v)\d`), '$17')).toBe('v7');
    expect('q'.replace(re('(p)|(q)'), '<$1$2>')).toBe('<q>');
    let details;
    'x'.replace(re('x(y)?'), (...given) => String((details = given)));
    expect(details).toEqual(['x', undefined, 0, 'x']);
    expect(re(raw`(\w+)`).substitute('abc', raw`\U$1`, { extended: true })).toBe('ABC');
  });

  test('source and flags', () => {
    expect([re('x/y').source, re('').source]).toEqual([raw`x\/y`, '(?:)']);
    const quoted = re(raw`^\Qx/y\E$`);
    expect([quoted.test('x/y'), re(quoted.source).test('x/y')]).toEqual([true, true]);
    expect([new PCRE(/a/g, 'mi', { engine }).flags, new PCRE(/a/g, undefined, { engine }).flags]).toEqual([
      'im',
      'g',
    ]);
    for (const flags of ['q', 'gg']) expect(() => re('a', flags)).toThrow(PCRESyntaxError);
  });

  test('the pattern means what it means in PCRE2', () => {
    expect([re('^ok$').test('ok\n'), re('^ok$', 'D').test('ok\n')]).toEqual([true, false]);
    expect([re(raw`\bt`, 'u').test('ét'), re(raw`\bt`, 'u', { ucp: true }).test('ét')]).toEqual([
      true,
      false,
    ]);
    expect(re('<(?:[^<>]|(?R))*>').exec('x<a<b>c>y')?.[0]).toBe('<a<b>c>');
    expect(re('((?:x(?1)|(y))(z?))').exec('xxyz')?.[2]).toBeUndefined();
    expect(re('^(?:[a-f]|[0-9]|[+=]){1,2000}$').test('a1+')).toBe(true);
  });

  test('lookbehind', () => {
    expect('#xy'.match(re('(?<=(?<=#).?)[a-z]', 'gu'))).toEqual(['x', 'y']);
    expect(from(2, re(raw`(?<=\b.)[a-z]`, 'gu')).exec('axy')).toBeNull();
    expect(re('(?<=x?(?=y))y').exec('xy')?.index).toBe(1);
    expect(re('(?<=x?y$)').exec('xyz')).toBeNull();
    expect(
      re(raw`(?<=(\d{1,3})(\d{1,3}))$`)
        .exec('1053')
        ?.slice(1),
    ).toEqual(['105', '3']);
  });

  test('a callback may use the library, and the same pattern', () => {
    const word = re(raw`(\w)(\w+)`, 'g');
    const large = 'x'.repeat(3_000_000);
    const swap = (_, first, rest) => `${rest.replace(word, '$2$1')}${first}${re('^x').count(large)}`;
    expect('abc defg'.replace(word, swap)).toBe('cba1 fged1');
  });

  test('two iterators over different subjects can take turns', () => {
    const digits = re(raw`\d`, 'g');
    const [odd, even] = ['1 3 5 7 9', '0-2-4-6-8'].map((subject) => subject.matchAll(digits));
    expect(Array.from(even, (match) => match[0] + odd.next().value[0]).join('')).toBe('0123456789');
  });
});
