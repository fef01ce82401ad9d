// Input that comes in pieces: resumed DFA matching, and what to keep before a partial match.
import { describe, expect, test } from 'vitest';
import { type DfaMatch, PCRE } from '../../src/index.js';
import { ENGINES, on } from './engines.js';

const raw = String.raw;

/** Where the longest match ends in the joined pieces, at the earliest in the piece that settles it. */
function resumed(re: PCRE, pieces: string[]) {
  let match: DfaMatch | null = null;
  let offset = 0;
  for (const [i, piece] of pieces.entries()) {
    const options = { only: 'longest', partial: i < pieces.length - 1 ? 'hard' : undefined } as const;
    match = match ? match.resume(piece, options) : re.dfa(piece, options);
    if (match === null) return null;
    if (!match.partial) break;
    offset += piece.length;
  }
  return match && { offset, end: offset + match.index + match.matches[0].length };
}

describe('a resumed DFA match', () => {
  test('sees the end of the piece before', () => {
    const begun = new PCRE(raw`foo\b`).dfa('foo', { partial: 'hard' });
    expect(begun?.resume('bar')).toBeNull();
    expect(begun?.resume(' x')).toEqual({ index: 0, matches: [''], partial: false });
    expect(begun?.resume('')).toEqual({ index: 0, matches: [''], partial: true });
    expect(begun?.resume('')?.resume(' x')).toEqual({ index: 0, matches: [''], partial: false });
  });

  test.each(['hard', 'soft'] as const)('joins a pair that is cut, when %s', (partial) => {
    const begun = new PCRE('😀b', 'u').dfa('a\ud83d', { partial });
    expect(begun).toEqual({ index: 1, matches: ['\ud83d'], partial: true });
    expect(begun?.resume('\ude00b')).toEqual({ index: 0, matches: ['\ude00b'], partial: false });
    expect(begun?.resume('\ude01b')).toBeNull();
  });

  test('starts where it is told to in the piece', () => {
    const begun = new PCRE('ab+c').dfa('ab', { partial: 'hard' });
    expect(begun?.resume('--bc', { start: 2 })).toEqual({ index: 2, matches: ['bc'], partial: false });
  });

  test.each([
    [raw`foo\b`, '', ['foobar', 'foo x', 'foo']],
    [raw`a+\B.`, '', ['aab', 'a-']],
    [raw`a.(?<=(?<=a)b)c`, '', ['abc', 'axc']],
    [raw`a(?=bcd)b`, '', ['abcd', 'abce']],
    [raw`a(?!bcd)\w+!`, '', ['abcd!', 'abce!']],
    [raw`a(?>b+|c)d`, '', ['abbbd', 'abbc']],
    [raw`a(?:^b|\Ac|\Gd|e)`, '', ['ab', 'ac', 'ad', 'ae']],
    [raw`a\n^b`, 'm', ['a\nb']],
    [raw`a$`, '', ['a\n', 'a\nb', 'a']],
    [raw`a\Z`, '', ['a\n', 'a\nb']],
    [raw`ab\z`, '', ['ab', 'abc']],
    [raw`a\Rb`, '', ['a\r\nb', 'a\rb', 'a\r\rb']],
    [raw`(*CRLF)a.+b`, '', ['a\r\nb', 'a\r\rb']],
    [raw`a\X!`, 'u', ['ae\u0301\u0301!', 'a🇩🇪!', 'aee!']],
    [raw`😀+(?<=😀)[^😁]b`, 'u', ['😀😀😂b', '😀😁b', '😀\ud83db']],
    [raw`(\((?1)*\))!`, '', ['(()())!', '(()!']],
  ])('of /%s/%s is that of the whole, wherever it is cut', (source, flags, subjects) => {
    const re = new PCRE(source, `${flags}A`);
    for (const subject of subjects) {
      const whole = re.dfa(subject)?.matches[0].length;
      for (let i = 1; i <= subject.length; i++) {
        for (let j = i; j <= subject.length; j++) {
          const pieces = [subject.slice(0, i), subject.slice(i, j), subject.slice(j)];
          const found = resumed(re, pieces);
          expect(found?.end, JSON.stringify(pieces)).toBe(whole && Math.max(whole, found?.offset ?? 0));
        }
      }
    }
  });

  test('does not read the old pieces again', () => {
    let match = new PCRE(raw`\b<\w+>`, '', { matchLimit: 1000 }).dfa('a<', { partial: 'hard' });
    for (let i = 0; i < 1000; i++) match = match?.resume('abcdefgh') ?? null;
    expect(match?.resume('>')?.matches).toEqual(['>']);
  });
});

describe.each(ENGINES)('on %s, `info.reach` keeps enough before a partial match', (engine) => {
  test.each([
    ['(?<=(?<=a)b)cd', '', '----abc', 'd', true],
    ['(?<=😀)xy', 'u', '----😀x', 'y', true],
    ['(?<=😀{3})xy', 'u', '----😀😀😀x', 'y', true],
    [raw`(?<=\ba)xy`, 'u', '----bax', 'y', false],
    ['(?<=^a)xy', '', '----ax', 'y', false],
    ['(*CRLF)^xy', 'm', '----\r\nx', 'y', true],
  ])('of /%s/%s', (source, flags, first, more, matches) => {
    const re = on(engine)(source, flags);
    const index = re.find(first, { partial: 'hard' })?.index ?? first.length;
    const from = Math.max(0, index - re.info.reach);
    expect(from).toBeGreaterThan(0);
    expect(re.find(first.slice(from) + more, { start: index - from }) !== null).toBe(matches);
  });
});
