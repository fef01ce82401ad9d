import { describe, expect, test } from 'vitest';
import { BytePatternSet, BytePCRE, PatternSet, pcre, PCRE } from '../../src/index.js';

const list = (length: number, make: (i: number) => string) => Array.from({ length }, (_, i) => make(i));
const tooLarge = (words: string) =>
  expect.objectContaining({ name: 'PCRELimitError', limit: 'size', message: expect.stringContaining(words) });

describe('a pattern that is too long', () => {
  const long = 'a'.repeat(4e7);

  test.each<[string, () => unknown]>([
    ['new PCRE', () => new PCRE(long)],
    ['the ecmascript dialect', () => new PCRE(long, '', { dialect: 'ecmascript' })],
    ['a literal pattern', () => new PCRE(long, '', { literal: true })],
    ['the tag', () => pcre`^${long}`],
    ['fromLiteral', () => PCRE.fromLiteral(`/${long}/`)],
    ['fromGlob', () => PCRE.fromGlob(long)],
    ['fromPosix', () => PCRE.fromPosix(long)],
  ])('is refused by %s', (_, make) => {
    expect(make).toThrow(tooLarge('longer than 8388608 characters'));
  });

  test.each<[string, () => unknown]>([
    ['new BytePCRE', () => new BytePCRE(long)],
    ['new BytePCRE, under u', () => new BytePCRE(long, 'u')],
    ['new BytePCRE, for its UTF-8', () => new BytePCRE('€'.repeat(3e6))],
  ])('is refused by %s, which counts bytes', (_, make) => {
    expect(make).toThrow(tooLarge('longer than 8388608 bytes'));
  });

  test.each(['fromLiteral', 'fromGlob', 'fromPosix'] as const)('is refused by BytePCRE.%s', (name) => {
    expect(() => BytePCRE[name](`/${long}/`)).toThrow(tooLarge('longer than 8388608'));
  });

  test.each([
    [PatternSet, 'characters'],
    [BytePatternSet, 'bytes'],
  ])('is a bad rule of a set, in %# of the two classes', (Class, units) => {
    expect(() => new Class(['a', long])).toThrow(`longer than 8388608 ${units}`);
  });
});

test('a pattern may have 10,000 named groups', () => {
  const named = (count: number) => new PCRE(list(count, (i) => `(?<n${i}>a)`).join('|'));
  expect(named(10_000).exec('a')?.groups?.n0).toBe('a');
  expect(() => named(10_001)).toThrow(/too many named/);
});

describe.each([
  ['parts', String.raw`\w\d`.repeat(60_000), 'a1'.repeat(60_000), 'more than 100000 parts'],
  ['depth', '(?:a(*THEN)){0,600}b', 'aab', 'more than 500 groups deep'],
])('a pattern beyond the JIT for its %s', (_, source, subject, reason) => {
  test("is refused under 'jit'", () => {
    expect(() => new PCRE(source, '', { engine: 'jit' })).toThrow(tooLarge(reason));
  });

  test("is left to the interpreter under 'auto', and explain says so", () => {
    const re = new PCRE(source);
    const explanation = { engine: 'interpreter', reason: expect.stringContaining(reason), linear: false };
    expect(re.explain()).toMatchObject(explanation);
    expect(re.exec(subject)?.[0]).toBe(subject);
    expect(re.explain()).toMatchObject(explanation);
  });

  test('works as a rule', () => {
    expect(new PatternSet(['x', source]).scan(subject).map(({ match }) => match[0])).toEqual([subject]);
  });
});

test('66,000 branches are more than one table of jumps can hold', () => {
  expect(new PCRE(`(?:a+${'|'.repeat(66_000)})a`, '', { engine: 'jit' }).exec('-aaa')?.[0]).toBe('aaa');
});

test('a chain of 3,000 subroutines gives as a rule what it gives alone', () => {
  const source = `(?1)(?(DEFINE)${list(3000, (i) => `(a(?${i + 2}))`).join('')}(b))`;
  const subject = `-${'a'.repeat(3000)}b`;
  expect(new PCRE(source).exec(subject)?.index).toBe(1);
  expect(new PatternSet([source]).scan(subject).map(({ match }) => match.index)).toEqual([1]);
});

test('branches with ever longer prefixes in common do not nest without bound', () => {
  const source = `^(?:${list(1200, (i) => `${'a'.repeat(i)}b+`).join('|')})$`;
  expect(new PCRE(source, '', { engine: 'jit' }).test(`${'a'.repeat(1199)}bb`)).toBe(true);
});

test.each([
  ['unbounded', String.raw`\s*`],
  ['bounded', String.raw`\s?`],
])('thousands of %s lookbehinds compile', (_, space) => {
  const re = new PCRE(list(5000, (i) => String.raw`(?<=\bkey${i}=${space})\d+`).join('|'), 'g');
  expect('key0= 1, key5000=2, key4999= 3'.match(re)).toEqual(['1', '3']);
});
