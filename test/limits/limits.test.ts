import { afterEach, describe, expect, test, vi } from 'vitest';
import { PatternSet, PCRE, PCRELimitError } from '../../src/index.js';

const EXPONENTIAL = '^(a+)+\\1$';
const nearMiss = `${'a'.repeat(60)}!`;
const atLimit = (limit: string) => expect.objectContaining({ name: 'PCRELimitError', limit });

/** Makes each look at the clock take a millisecond. */
function tickAtEachLook() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now++);
}

afterEach(() => vi.restoreAllMocks());

describe.each(['auto', 'interpreter', 'jit'] as const)('on %s', (engine) => {
  test('an exponential search ends under the default limit, and the pattern works on', () => {
    const re = new PCRE(EXPONENTIAL, '', { engine });
    expect(() => re.test(nearMiss)).toThrow(atLimit('match'));
    expect(re.test('aa')).toBe(true);
  });

  test('a long subject alone does not reach the match limit', () => {
    const re = new PCRE('(a|b)\\1c', '', { engine, matchLimit: 100 });
    expect(re.exec(`${'aab'.repeat(100_000)}bc`)?.index).toBe(299_999);
  });

  test.each([
    ['match', 'MATCH', 'matchLimit'],
    ['heap', 'HEAP', 'heapLimit'],
    ['depth', 'DEPTH', 'depthLimit'],
  ])('the lower of the two %s limits holds', (limit, verb, option) => {
    const subject = 'ab'.repeat(20_000);
    const search = (own: number, callers: number) =>
      new PCRE(`(*LIMIT_${verb}=${own})^(a|ab)*\\1?$`, '', { engine, [option]: callers }).test(subject);
    expect(search(1e7, 1e7)).toBe(true);
    expect(() => search(30, 1e7)).toThrow(atLimit(limit));
    expect(() => search(1e7, 30)).toThrow(atLimit(limit));
  });

  test('a timeout ends one attempt, many attempts, and many searches', () => {
    tickAtEachLook();
    const options = { engine, timeout: 10 };
    const text = 'ab'.repeat(500_000);
    expect(() => new PCRE(EXPONENTIAL, '', options).test(nearMiss)).toThrow(atLimit('timeout'));
    expect(() => new PCRE('(.)\\1', '', options).test(text)).toThrow(atLimit('timeout'));
    expect(() => text.replace(new PCRE('a', 'g', options), '')).toThrow(atLimit('timeout'));
    expect(() => new PatternSet(Array(50).fill('\\d'), '', options).all('x')).toThrow(atLimit('timeout'));
  });

  test('a timeout ends a loop over plain text, which the host could find by itself', () => {
    tickAtEachLook();
    const re = new PCRE('Q', 'g', { engine, timeout: 10 });
    expect(re.test('Q')).toBe(true);
    expect(() => 'Q'.repeat(100_000).replace(re, '')).toThrow(atLimit('timeout'));
  });

  test("the time of a replacement's callbacks counts", () => {
    tickAtEachLook();
    const slowly = () => String(Array.from({ length: 40 }, () => performance.now()));
    const re = new PCRE('a', 'g', { engine, timeout: 50 });
    expect('a'.replace(re, slowly)).not.toBe('a');
    expect(() => 'aaa'.replace(re, slowly)).toThrow(atLimit('timeout'));
  });

  test('each operation has its timeout anew', () => {
    tickAtEachLook();
    const re = new PCRE('a', '', { engine, timeout: 10 });
    for (let i = 0; i < 50; i++) expect(re.test('a')).toBe(true);
  });

  test('endless recursion is an error, and deep recursion is none', () => {
    expect(() => new PCRE('((?1)|a)', '', { engine }).test('a')).toThrow(atLimit('depth'));
    const nested = '('.repeat(100_000) + ')'.repeat(100_000);
    expect(new PCRE('^(\\((?1)?\\))$', '', { engine }).test(nested)).toBe(true);
  });

  test.each([
    ['^(a|(?1)b)$', `a${'b'.repeat(200)}`],
    ['^(|(?1).{2})$', 'ab'.repeat(100)],
    ['^((?2)|(?1)\\+(?2))$(?(DEFINE)((?3))(\\d+))', `1${'+23'.repeat(100)}`],
    ['^(a|(?1)b);(?1)$', `a${'b'.repeat(200)};a${'b'.repeat(100)}`],
  ])('left recursion goes on for as long as it gets further: %s', (source, subject) => {
    const re = new PCRE(source, '', { engine });
    expect(re.exec(subject)?.[0]).toBe(subject);
    expect(() => re.test(`${subject}!`)).toThrow(atLimit('depth'));
  });

  test('a repeated group runs over two million characters', () => {
    expect(new PCRE('^(?:a|b)*$', '', { engine }).test('ab'.repeat(1_000_000))).toBe(true);
  });

  test('a word list of a megabyte works', () => {
    const words = Array.from({ length: 110_000 }, (_, i) => (1e12 + i * 7_654_321).toString(36));
    const re = new PCRE(`\\b(?:${words.join('|')})\\b`, '', { engine });
    expect(re.exec(`not ${words[5]}x but ${words.at(-1)}`)?.[0]).toBe(words.at(-1));
  });

  test('thousands of choices in a row compile', () => {
    const re = new PCRE(`^${'(?:a|ab)c?'.repeat(1000)}$`, '', { engine });
    expect(re.test('abc'.repeat(1000))).toBe(true);
  });

  test("running out of the host's stack is no crash", () => {
    const re = new PCRE('(a|b)+c', '', { engine });
    const recurse = (): boolean => re.test('abc') && recurse();
    expect(recurse).toThrow(
      expect.toSatisfy((error) => error instanceof RangeError || error instanceof PCRELimitError),
    );
    expect(re.exec('abc')?.[1]).toBe('b');
  });
});

test('patterns beyond the limits on size are refused', () => {
  expect(() => new PCRE('a'.repeat(2 ** 23 + 1))).toThrow(atLimit('size'));
  expect(() => new PCRE('(?:(?:(?:ab){1000}){1000}){1000}', '', { engine: 'interpreter' })).toThrow(
    atLimit('size'),
  );
  expect(() => new PCRE('('.repeat(251) + ')'.repeat(251))).toThrow(/too deeply nested/);
  expect(new PCRE(`${'('.repeat(249)}a${')+'.repeat(249)}`, '', { engine: 'jit' }).test('a')).toBe(true);
});

test("a pattern too large for the JIT runs on the interpreter under 'auto'", () => {
  const source = '\\w\\d'.repeat(60_000);
  expect(() => new PCRE(source, '', { engine: 'jit' })).toThrow(atLimit('size'));
  expect(new PCRE(source).test('a1'.repeat(60_000))).toBe(true);
});

test('a long literal is matched whole, in both directions', () => {
  const text = 'ab'.repeat(100_000);
  const re = new PCRE(`#${text}(?<=#${text.slice(0, 60_000)}[a-z]+)`, 'i', { engine: 'jit' });
  expect(re.test(`#${text.slice(0, -1)}c`)).toBe(false);
  expect(re.test(`#${text.toUpperCase()}`)).toBe(true);
});
