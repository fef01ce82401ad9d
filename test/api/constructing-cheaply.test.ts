import { describe, expect, test } from 'vitest';
import { patternOf } from '../../src/api/regexp/exec.js';
import { PCRE, type PCREOptions, PCRESyntaxError } from '../../src/index.js';
import { cache } from '../../src/patterns/cache.js';

const dialect = 'ecmascript';

describe('a constructor', () => {
  test('leaves a plain pattern of ECMAScript to its first use', () => {
    const before = cache.coreBytes();
    const re = new PCRE(/(?:(u)|nused\/)+/g);
    expect([re.source, re.flags, cache.coreBytes()]).toEqual(['(?:(u)|nused\\/)+', 'g', before]);
    expect(re.exec('unused/')?.slice()).toEqual(['unused/', undefined]);
  });

  test('does not run the JIT for a pattern that needs it', () => {
    const re = new PCRE('(?<=un+)used');
    expect(patternOf(re).matcher.program.jit).toBeUndefined();
    expect(re.explain().engine).toBe('jit');
  });

  test.each(['a**', '(a', '[b-a]', 'a{2,1}', '(?<n>a)\\k<m>'])('still throws for %s, each time', (source) => {
    for (let i = 0; i < 2; i++) expect(() => new PCRE(source, '', { dialect })).toThrow(PCRESyntaxError);
  });
});

describe('equal patterns', () => {
  const areShared = (make: () => PCRE) => patternOf(make()) === patternOf(make());

  test('share all but their lastIndex', () => {
    expect(areShared(() => new PCRE('a', 'ig', { ucp: true }))).toBe(true);
    expect(areShared(() => new PCRE(/a/y))).toBe(true);
    const [one, other] = [new PCRE('a', 'g'), new PCRE('a', 'g')];
    one.test('a');
    expect([one.lastIndex, other.lastIndex]).toEqual([1, 0]);
  });

  test('keep their own failureMark, clock and callout', () => {
    const [one, other] = [new PCRE('(*:m)a\\d'), new PCRE('(*:m)a\\d')];
    one.test('ab');
    expect([one.failureMark, other.failureMark]).toEqual(['m', undefined]);
    expect(areShared(() => new PCRE('a', '', { timeout: 50 }))).toBe(false);
    const callout = () => 'continue' as const;
    expect(areShared(() => new PCRE('(?C)a', '', { callout }))).toBe(false);
  });

  test('are told from those of options that have changed since', () => {
    const options: { -readonly [Name in keyof PCREOptions]: unknown } = { ucp: true };
    const matches = () => new PCRE('\\w', '', options as PCREOptions).test('é');
    expect(matches()).toBe(true);
    options.ucp = false;
    expect(matches()).toBe(false);
    options.ucp = 0;
    expect(matches).toThrow(TypeError);
    delete options.ucp;
    expect(new PCRE('\\w', '', options as PCREOptions).options).toEqual({});
  });

  test('are forgotten when the cache lets go', () => {
    const re = new PCRE('forgotten');
    re[Symbol.dispose]();
    expect(patternOf(new PCRE('forgotten'))).not.toBe(patternOf(re));
  });
});
