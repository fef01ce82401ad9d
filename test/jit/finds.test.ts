// Cases on which the engines once differed, each with the right result.
import { describe, expect, test } from 'vitest';
import { BytePCRE, PCRE } from '../../src/index.js';
import { SMALL_PIECES, SMALL_WINDOWS, withWindows } from '../small-windows.js';

test.each(['(?1)c|(?=(a(*ACCEPT)b))z', '(?1(1))c(?(DEFINE)(a(*ACCEPT)b))'])(
  "the interpreter fails on %s, so 'auto' uses the JIT",
  (source) => {
    expect(() => new PCRE(source, '', { engine: 'interpreter' }).test('ac')).toThrow(
      expect.objectContaining({ code: -44 }),
    );
    expect(new PCRE(source).exec('ac')?.[0]).toBe('ac');
  },
);

describe.each(['jit', 'interpreter'] as const)('%s', (engine) => {
  test.each([
    ['an empty branch that matches is not the last word', '(|a)x', '', 'ax', ['ax', 'a']],
    ['endless recursion is not entered where no match can fit', '(?R)x', '', 'aa', null],
    ['nor on an attempt that PCRE2 skips', '(((?1))*|)a+', '', 'é', null],
    ['nor where counted groups are many', '(((?1)|b){40}|[a-c]{2}){200}x', '', 'abc', null],
    ['a missing letter ends a search that would be exponential', '((.*)|)*(?(1))a', '', 'z'.repeat(40), null],
    ['also where a memo is of no help', '(*sr:(.*)*(A)+)', '', 'a'.repeat(40), null],
    [
      'a call that accepts at once is an empty iteration',
      '(?1)*b(?(DEFINE)((*ACCEPT)..))',
      '',
      'b',
      ['b', undefined],
    ],
    [
      'a call that has returned does not catch a later (*THEN)',
      '^(?1)(*THEN)c(?(DEFINE)(a|ab))',
      '',
      'abc',
      null,
    ],
    ['a repeat gives back past an optional atomic group', 'a*(?:b)?+a', '', 'a', ['a']],
    ['and past one that is counted', 'a+(?>(?:b){0,2})a', '', 'aa', ['aa']],
    ['a repeat at the end gives back when the whole pattern is called', 'a(?R)b|b+', '', 'abb', ['abb']],
    ['a dot gives back a carriage return', '.*\\R', '', 'a\rb', ['a\r']],
    ['a no-break space is both \\S and \\h', '\\S+\\h', '', 'a\xa0b', ['a\xa0']],
    ['a newline need not be a space', '(*NUL)\\S+$\\0b', 'm', 'a\0b', ['a\0b']],
    ['a branch that may refer to its own group can be the shortest', '(aaa|b\\1*)', '', 'b', ['b', 'b']],
    ['also in a pattern with calls', '(aa|\\1*|(?1))', '', 'b', ['', '']],
    ['an optional reference does not undo (*ACCEPT)', '(*ACCEPT)\\1*a()', '', 'b', ['', undefined]],
    ['also in a group', '(?:(*ACCEPT)\\1{0}a)()b', 'i', 'c', ['', undefined]],
    ['PCRE2 takes its first letter from an omitted group', '(?:|(?=a)a){0}', '', 'b', null],
  ])('%s', (_, source, flags, subject, expected) => {
    const match = new PCRE(source, flags, { engine }).exec(subject);
    expect(match && [...match]).toEqual(expected);
  });

  test('a repeated reference to nothing matches in one way', () => {
    let callouts = 0;
    const callout = () => void callouts++;
    expect(new PCRE('^()\\1*(?C)(*FAIL)', '', { engine, callout }).test('')).toBe(false);
    expect(callouts).toBe(1);
  });
});

test.each(['jit', 'interpreter'] as const)(
  'recursion through a scan can be endless, which the %s reports',
  (engine) => {
    const re = new PCRE(String.raw`(*NO_START_OPT)((*scs:(1)\s(?1))*\s*)*bb`, '', { engine });
    expect(() => re.test('a\n')).toThrow(expect.objectContaining({ limit: 'depth' }));
  },
);

test.each(['jit', 'interpreter'] as const)(
  'a skip to no mark ends a search at the end of the first line, wherever a window of the %s ends',
  (engine) => {
    const re = new PCRE('(?:(*SKIP:m)(*F)|)(?<=b)', '', { engine, firstLine: true });
    for (let length = 0; length < 12; length++) {
      const subject = `${'a'.repeat(length)}b\n${'a'.repeat(12)}`;
      expect(withWindows(SMALL_WINDOWS, () => re.find(subject))).toBeNull();
    }
  },
);

test.each(['jit', 'interpreter'] as const)('only inside a scan does the %s set notEol aside', (engine) => {
  const matches = (source: string) => new PCRE(source, '', { engine }).find('b', { notEol: true }) !== null;
  expect(matches('(b)(*scs:(1)b$)')).toBe(true);
  expect(matches('(b)(*scs:(1)b)$')).toBe(false);
  expect(matches('(b)(*scs:(1)(?:|(b)$))(?(2)|(*F))')).toBe(true);
});

test.each(['jit', 'interpreter'] as const)(
  'an anchored attempt with the wrong first letter is no partial match on the %s',
  (engine) => {
    const hard = { partial: 'hard' } as const;
    expect(new PCRE('^(?!.b)a', '', { engine }).find('_', hard)).toBeNull();
    expect(new PCRE('(?!.b)a', '', { engine }).find('_', { ...hard, anchored: true })).toBeNull();
    expect(new PCRE('^(?!.b)a', '', { engine }).find('a', hard)?.partial).toBe(true);
  },
);

test.each(['jit', 'interpreter'] as const)(
  'an unset reference at the end is partial on the %s if it is tried',
  (engine) => {
    const find = (source: string) =>
      new PCRE(`a${source}(?(DEFINE)(b))`, '', { engine }).find('a', { partial: 'hard' })?.partial;
    expect(['(?:\\1)*', '(?:\\1)?', '\\1*'].map(find)).toEqual([true, true, undefined]);
  },
);

test('a search from inside a pair, which ends before its start, leaves the next one a piece to read', () => {
  const re = new PCRE('', 'gu', { engine: 'jit' });
  const starts = withWindows(SMALL_PIECES, () =>
    [...re.findAll('😁ab', { start: 1 })].map(({ index }) => index),
  );
  expect(starts).toEqual([0, 2, 3, 4]);
});

test('so does one that was made with no room for a piece', () => {
  const re = new PCRE('b', '', { engine: 'jit' });
  expect(withWindows(SMALL_WINDOWS, () => re.test('ab'))).toBe(true);
  expect(re.find(`${'a'.repeat(300)}b`)?.index).toBe(300);
});

describe.each(['jit', 'interpreter'] as const)(
  'on the %s, a repeated reference to what a variable lookbehind has read',
  (engine) => {
    const re = () => new PCRE('(?<=(.?))\\1*', '', { engine });

    test('is partial at the end', () => {
      expect(re().find('a', { start: 1, partial: 'hard' })?.partial).toBe(true);
    });

    test('reads on at the end of a piece', () => {
      const found = withWindows(SMALL_PIECES, () => [...re().findAll('-aaaaa', { start: 1 })]);
      expect(found.map((match) => match[0])).toEqual(['', 'aaaa', '']);
    });
  },
);

test.each(['jit', 'interpreter'] as const)(
  'on the %s, a sticky search has nothing left to read if only stray bytes are',
  (engine) => {
    const re = new BytePCRE('\\bx', 'yu', { engine });
    for (const bytes of [[], [0x80], [0x80, 0xbf]])
      expect(re.find(Uint8Array.from(bytes), { partial: 'hard' })).toBeNull();
  },
);

describe('a pattern with large counts that is not linear', () => {
  const make = (most: number) =>
    new PCRE(String.raw`((?:|\d|){17,${most}}|||){17,${most}}\W\2|..(?(DEFINE)(b+))`, '', {
      matchLimit: 200_000,
    });

  test('has no match where the interpreter sees that none fits', () => {
    const re = make(100);
    expect(re.explain().engine).toBe('jit');
    expect([re.exec(''), re.exec('1'), re.exec('')]).toEqual([null, null, null]);
  });

  test('reaches its limit where the interpreter would, or cannot be asked', () => {
    const atLimit = expect.objectContaining({ limit: 'match' });
    expect(() => make(100).exec('1234')).toThrow(atLimit);
    expect(() => make(60_000).exec('1234')).toThrow(atLimit);
  });
});
