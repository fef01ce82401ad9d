import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PCRE, PCRESyntaxError } from '../../src/index.js';
import { thrownBy } from './engines.js';

const raw = String.raw;

describe('flags', () => {
  test('are printed in one order, and each has a getter', () => {
    const re = new PCRE('a', 'DAJUnxxyvsmigd');
    expect(re.flags).toBe('dgimsvyxxnUJAD');
    const getters = (each) => [
      each.extended,
      each.extendedMore,
      each.noAutoCapture,
      each.ungreedy,
      each.dupNames,
      each.anchored,
      each.dollarEndOnly,
    ];
    expect(getters(re)).not.toContain(false);
    expect(getters(new PCRE('a'))).not.toContain(true);
  });

  test.each([
    ['gq', "unknown flag 'q'", 1],
    ['gig', "repeated flag 'g'", 2],
    ['xxx', "repeated flag 'x'", 2],
    ['xix', "repeated flag 'x'", 2],
    ['uv', "the flags 'u' and 'v' exclude each other", 1],
  ])('%s is refused', (flags, reason, offset) => {
    expect(thrownBy(() => new PCRE('a', flags))).toMatchObject({ name: 'PCRESyntaxError', reason, offset });
  });

  test('v gives classes with set operations', () => {
    expect('abc'.match(new PCRE('[[a-c]--b]', 'gv'))).toEqual(['a', 'c']);
  });
});

describe('options', () => {
  test.each([
    [{ matchlimit: 1 }, TypeError, "unknown option 'matchlimit'; did you mean 'matchLimit'?"],
    [{ toString: 1 }, TypeError, "unknown option 'toString'"],
    [{ ucp: 1 }, TypeError, 'ucp must be a boolean, not 1'],
    [{ engine: 'fast' }, RangeError, "engine must be one of 'auto', 'interpreter', 'jit', not 'fast'"],
    [{ heapLimit: -1 }, RangeError, 'heapLimit must be a whole number from 0 up, not -1'],
    [{ timeout: NaN }, RangeError, 'timeout must be above 0, not NaN'],
    [{ callout: 'f' }, TypeError, "callout must be a function, not 'f'"],
    ['i', TypeError, "options must be an object, not 'i'"],
    [null, TypeError, 'options must be an object, not null'],
  ])('%j is refused', (options, Class, message) => {
    const error = thrownBy(() => new PCRE('a', '', options as never));
    expect([error.constructor, error.message]).toEqual([Class, message]);
  });

  test('a limit may be Infinity or beyond 32 bits', () => {
    for (const limit of [Infinity, 2 ** 32, 2 ** 40]) {
      const options = { matchLimit: limit, heapLimit: limit, depthLimit: limit, timeout: limit };
      expect(new PCRE('(a|b)*c', '', options).test(`${'ab'.repeat(5000)}c`)).toBe(true);
    }
  });

  test('are copied, and passed on to copies', () => {
    const options = { ucp: true, matchLimit: undefined };
    const re = new PCRE(raw`\w`, 'u', options);
    options.ucp = false;
    expect(new PCRE(re, 'gu', { timeout: 500 }).options).toEqual({ ucp: true, timeout: 500 });
    expect('1é2'.split(re)).toEqual(['', '', '', '']);
    expect(new PCRE(re, 'u', { ucp: false }).test('é')).toBe(false);
    expect(re.compile(raw`\w+`, 'u').test('é')).toBe(true);
  });
});

describe('the first argument', () => {
  test('a RegExp of any realm brings its dialect', () => {
    for (const native of [/a/i, runInNewContext('/a/i')]) {
      expect(new PCRE(native)).toMatchObject({ source: 'a', flags: 'i', options: { dialect: 'ecmascript' } });
    }
  });

  test('anything else is read as RegExp reads it', () => {
    const lookalike = { [Symbol.match]: true, source: 'b+', flags: 'g' };
    for (const value of [undefined, null, 12, ['a', 'b'], lookalike]) {
      expect(String(new PCRE(value as never))).toBe(String(new RegExp(value as never)));
    }
  });

  test('a syntax error points at its place', () => {
    const error = thrownBy(() => new PCRE('ab)c'));
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error).toMatchObject({ name: 'PCRESyntaxError', code: 122, offset: 3 });
    expect(error.message).toContain('ab)c\n     ^');
  });

  test('\\C is refused in UTF mode', () => {
    expect(new PCRE('^\\C\\C$').test('😀')).toBe(true);
    for (const [source, flags] of [
      ['\\C', 'u'],
      ['(*UTF)\\C', ''],
    ]) {
      expect(thrownBy(() => new PCRE(source, flags))).toMatchObject({ name: 'PCRESyntaxError', code: 183 });
    }
  });

  test('compile replaces the pattern, unless the new one is bad', () => {
    const re = Object.assign(new PCRE('a', 'g'), { lastIndex: 1 });
    expect(() => re.compile('(')).toThrow(PCRESyntaxError);
    expect(() => re.compile(/b/, 'i')).toThrow(TypeError);
    expect([String(re), re.lastIndex]).toEqual(['/a/g', 1]);
    expect([String(re.compile(/b/y)), re.lastIndex, re.test('ab')]).toEqual(['/b/y', 0, false]);
  });
});

describe('to foreign code', () => {
  test('it looks like a RegExp', () => {
    const re = new PCRE('a+', 'g');
    expect(re).toBeInstanceOf(RegExp);
    expect(Object.getOwnPropertyNames(re)).toEqual(['lastIndex']);
    expect(Object.getOwnPropertyDescriptors(re).lastIndex).toEqual(
      Object.getOwnPropertyDescriptors(/a+/g).lastIndex,
    );
    expect(new RegExp(re)).toEqual(/a+/g);
    expect(RegExp.prototype[Symbol.replace].call(re, 'baa', '-')).toBe('b-');
  });

  test('it never passes for some other pattern', () => {
    expect(() => RegExp.prototype.exec.call(new PCRE('a'), 'a')).toThrow(TypeError);
    expect(() => new RegExp(new PCRE('a b', 'x'))).toThrow(SyntaxError);
    expect(new PCRE('a')).not.toEqual(new PCRE('b'));
  });

  test('it is shown with its options', () => {
    expect(inspect([new PCRE('a/', 'gx'), new PCRE('b', '', { ucp: true })])).toBe(
      raw`[ PCRE /a\//gx, PCRE /b/ { ucp: true } ]`,
    );
    expect(() => inspect(PCRE.prototype)).not.toThrow();
  });
});

describe('source', () => {
  test.each(['/', '\\/', '[/]', '[\\]/]/', '\\\\/', '\n', '\\\n', '\r', '[\n]'])(
    'escapes %j as RegExp does',
    (source) => {
      expect(new PCRE(source).source).toBe(new RegExp(source).source);
    },
  );

  test.each([
    ['\\Qa/\n\\E/', '', raw`\Qa\E\/\Q\E\n\Q\E\/`],
    ['\u2028', '', raw`\x{2028}`],
    ['a # [\\Q\n/\n', 'x', 'a # [\\Q\n\\/\n'],
    ['(?x:a\n)\n', '', '(?x:a\n)\\n'],
    ['(*:a/b)(?C"/)/")/', '', raw`(*:a/b)(?C"/)/")\/`],
    ['\\c//', '', raw`\c/\/`],
  ])('of %j is exact', (source, flags, printed) => {
    expect(new PCRE(source, flags).source).toBe(printed);
  });

  test('rebuilds a pattern that means the same', () => {
    const pieces = [
      'a',
      '/',
      '\n',
      '\r',
      '\u2028',
      '\\',
      '\\Q',
      '\\E',
      '#',
      ' ',
      '[',
      ']',
      '[^',
      '(?x)',
      '(?-x)',
      '(?x:',
      '(?^:',
      '(',
      ')',
      '(?#',
      '(*:',
      '\\c',
      '?',
      '[:alpha:]',
    ];
    const characters = ['', 'a', '/', '\n', '\r', '\u2028', '\\', ' ', '#', 'n', 'E'];
    const subjects = characters.flatMap((first) => characters.map((second) => first + second));
    const sources = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((chosen) => chosen.join(''));
    const newlines = fc.constantFrom('lf', 'cr', 'any');
    const property = fc.property(
      sources,
      fc.constantFrom('', 'x', 'xxu', 'v'),
      newlines,
      (source, flags, newline) => {
        const options = { newline, engine: 'interpreter' } as const;
        let re: PCRE;
        try {
          re = new PCRE(source, flags, options);
        } catch {
          return;
        }
        const rebuilt = new PCRE(re.source, flags, options);
        const results = (each: PCRE) =>
          JSON.stringify([...subjects, source].map((text) => ({ ...each.exec(text) })));
        expect(results(rebuilt)).toBe(results(re));
        expect(rebuilt.source).toBe(re.source);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 5000 });
  });
});

test('a disposed pattern and its copies work on', () => {
  const re = new PCRE('(*:m)a', 'g');
  const matches = 'aaa'.matchAll(re);
  matches.next();
  re[Symbol.dispose]();
  expect(Array.from(matches, (match) => match.mark)).toEqual(['m', 'm']);
  expect(re.test('a')).toBe(true);
});
