// Searching beyond RegExp. PCRE2's own tests cover its results; these cover the shape of our API.
import { describe, expect, test } from 'vitest';
import { type CalloutEvent, PCRE, PCRELimitError } from '../../src/index.js';
import { ENGINES, on, thrownBy } from './engines.js';

const raw = String.raw;

describe.each(ENGINES)('on %s', (engine) => {
  const re = on(engine);

  test('find takes options, and leaves lastIndex alone', () => {
    const word = Object.assign(re(raw`\b\w+`, 'g'), { lastIndex: 7 });
    expect(word.find('ab cd', { start: 1 })).toMatchObject({ 0: 'cd', index: 3 });
    expect(word.find('ab cd', { start: 2, anchored: true })).toBeNull();
    expect(word.find('ab cd', { endAnchored: true })?.[0]).toBe('cd');
    expect(word.find('ab cd', { start: 1, offsetLimit: 2 })).toBeNull();
    expect(word.lastIndex).toBe(7);
    expect(re('b', 'y').find('ab')).toBeNull();
    expect(re('^a|b$').find('ab', { notBol: true, notEol: true })).toBeNull();
    expect(re('a*').find('ba', { notEmpty: true })?.index).toBe(1);
    expect(re('a*').find('bb', { notEmptyAtStart: true })?.index).toBe(1);
  });

  test('bad options of a call are named', () => {
    expect(() => re('a').find('a', { start: 2 })).toThrow(RangeError);
    expect(() => re('a').find('a', { notbol: true } as never)).toThrow("did you mean 'notBol'");
    expect(() => re('a').count('a', { partial: 'soft' } as never)).toThrow("unknown option 'partial'");
    expect(() => re('a').find('a', { partial: 'soft', endAnchored: true })).toThrow(TypeError);
  });

  test('findAll steps as PCRE2 does, and count as matchAll does', () => {
    expect(Array.from(re('a??').findAll('a'), ([text]) => text)).toEqual(['', 'a', '']);
    expect([re('a??').count('a'), re('a').count('aaa', { start: 1 }), re('a', 'y').count('aaba')]).toEqual([
      2, 2, 2,
    ]);
  });

  test('partial matching', () => {
    const time = re(raw`\d\d:\d\d(?::\d\d)?`);
    expect(time.find('at 12:3', { partial: 'soft' })).toMatchObject({ 0: '12:3', index: 3, partial: true });
    expect(time.find('12:30', { partial: 'soft' })).not.toHaveProperty('partial');
    expect(time.find('12:30', { partial: 'hard' })?.partial).toBe(true);
    expect(time.find('12-', { partial: 'hard' })).toBeNull();
    const found = Array.from(time.findAll('10:00 1', { partial: 'hard' }), (match) => [
      match[0],
      match.partial,
    ]);
    expect(found).toEqual([
      ['10:00', undefined],
      ['1', true],
    ]);
  });

  test.each([raw`(a)?b\1`, raw`(a)?b\1+`])(
    '%s is partial at the end, though its group is unset',
    (source) => {
      expect(re(source).find('b', { partial: 'hard' })).toMatchObject({ 0: 'b', index: 0, partial: true });
      expect(re(source).find('b-', { partial: 'hard' })).toBeNull();
    },
  );

  test('on an empty subject, an anchored pattern is partial only where it is in PCRE2', () => {
    const find = (source: string) => re(source, 'A').find('', { partial: 'hard' });
    expect([find(raw`\ba`), find('(?<!a)b')]).toEqual([null, null]);
    expect(find('a*')).toMatchObject({ 0: '', index: 0, partial: true });
  });

  test('marks', () => {
    const token = re('(*:letter)[a-z]|(*:digit)[0-9]', 'g');
    expect(Array.from('a1'.matchAll(token), (match) => match.mark)).toEqual(['letter', 'digit']);
    expect(re('a').exec('a')).not.toHaveProperty('mark');
    const pair = re('^a(*:first)[bc]');
    expect([pair.test('ax'), pair.failureMark]).toEqual([false, 'first']);
    expect([pair.test('x'), pair.failureMark]).toEqual([false, undefined]);
  });

  test('a name that several groups bear gives the one that matched', () => {
    const either = re('(?<n>a)|(?<n>b)', 'dgJ');
    expect(either.exec('b')).toMatchObject({ groups: { n: 'b' }, indices: { groups: { n: [0, 1] } } });
    expect('ab'.replace(either, '[$<n>]')).toBe('[a][b]');
    expect('ab'.replace(either, (...details) => details.at(-1).n.toUpperCase())).toBe('AB');
    expect(re('(?<__proto__>a)').exec('a')?.groups?.['__proto__']).toBe('a');
  });

  test('a callout sees the match so far, and can fail or abort it', () => {
    const events: CalloutEvent[] = [];
    re('(a)(*:m)(?C"here")b', '', { callout: (event) => void events.push(event) }).test('xab');
    expect(events).toMatchObject([
      { string: 'here', start: 1, position: 2, captures: ['a', 'a'], mark: 'm' },
    ]);

    const bytes = (otherwise) =>
      re(raw`\b(\d+)\b(?C1)`, 'g', {
        callout: ({ captures }) => (Number(captures[1]) < 256 ? 'continue' : otherwise),
      });
    expect('1 300 2'.match(bytes('fail'))).toEqual(['1', '2']);
    expect('1 300 2'.match(bytes('abort'))).toEqual(['1']);
    expect(() => '300'.match(bytes('stop'))).toThrow(TypeError);
  });

  test('a callout may throw, or use the library', () => {
    const problem = new RangeError('mine');
    const nested = re(raw`\((\w*)\)(?C1)`, 'g', {
      callout({ captures }) {
        if (captures[1] === 'bad') throw problem;
        return nested.count('') + re('o').count(captures[1].repeat(3000)) > 0 ? 'continue' : 'fail';
      },
    });
    expect(thrownBy(() => '(one) (bad)'.match(nested))).toBe(problem);
    expect('(one) (three) (two)'.replace(nested, '$1')).toBe('one (three) two');
  });

  test('a limit is an error in every operation, and never a failure to match', () => {
    const costly = re(raw`^(a+)+\1$`, 'g', { matchLimit: 1000 });
    const subject = `${'a'.repeat(30)}!`;
    const operations = [
      () => costly.test(subject),
      () => subject.match(costly),
      () => [...subject.matchAll(costly)],
      () => subject.replace(costly, ''),
      () => subject.split(costly),
      () => subject.search(costly),
      () => costly.count(subject),
      () => costly.find(subject),
      () => costly.substitute(subject, ''),
    ];
    for (const operation of operations)
      expect(thrownBy(operation)).toMatchObject({ name: 'PCRELimitError', limit: 'match' });
    expect(costly.test('aa')).toBe(true);
  });

  test('info', () => {
    expect(re('(*UTF)(*CRLF)(?<=ab)(?<x>c)(d)|(?<x>e)', 'J').info).toEqual({
      groupCount: 3,
      names: { x: [1, 3] },
      minLength: 1,
      maxLookbehind: 2,
      reach: 6,
      mayMatchEmpty: false,
      utf: true,
      ucp: false,
      newline: 'crlf',
      bsr: 'unicode',
    });
  });
});

test('info knows of a lookbehind of any length', () => {
  expect(new PCRE(raw`(?<=#\w+ )\d`).info).toMatchObject({ minLength: 1, maxLookbehind: Infinity });
});

describe('dfa', () => {
  test('gives all matches at the first position, or one', () => {
    const re = new PCRE('a|abc|ab');
    expect(re.dfa('xabc')).toEqual({ index: 1, matches: ['abc', 'ab', 'a'], partial: false });
    expect(re.dfa('xabc', { only: 'longest' })?.matches).toEqual(['abc']);
    expect(re.dfa('xabc', { only: 'shortest' })?.matches).toEqual(['a']);
    expect(re.dfa('x')).toBeNull();
  });

  test('goes on in further input, and more than once from one place', () => {
    const begun = new PCRE('ab+c').dfa('xab', { partial: 'hard' });
    expect(begun).toEqual({ index: 1, matches: ['ab'], partial: true });
    expect(begun.resume('bb')?.resume('bcd')).toEqual({ index: 0, matches: ['bc'], partial: false });
    expect(begun.resume('x')).toBeNull();
    expect(() => begun.resume('c')?.resume('c')).toThrow(TypeError);
  });

  test('finds room for many states and many matches', () => {
    const counted = new PCRE('^.*a.{600}b');
    const begun = counted.dfa('a'.repeat(400), { partial: 'hard' });
    expect(begun?.resume(`${'a'.repeat(300)}b`, {})?.matches[0]).toHaveLength(301);
    expect(new PCRE('(?:a|b)+').dfa('ab'.repeat(2000))?.matches).toHaveLength(4000);
    expect(new PCRE('(?:a|b)+').dfa('ab'.repeat(100_000), { only: 'longest' })?.matches[0]).toHaveLength(
      200_000,
    );
  });

  test('refuses what it cannot do, and works on', () => {
    const nested = new PCRE(raw`^(\((?1)?\))`);
    expect(thrownBy(() => nested.dfa('('.repeat(50_000)))).toBeInstanceOf(PCRELimitError);
    expect(nested.dfa('(())')?.matches).toEqual(['(())']);
    expect(thrownBy(() => new PCRE(raw`(a)\1`).dfa('aa'))).toMatchObject({ code: -42 });
  });
});

test.each(['interpreter', 'jit'] as const)('explain names the %s', (engine) => {
  const explanation = new PCRE('a+b', '', { engine }).explain();
  expect(explanation.engine).toBe(engine);
  expect(String(explanation)).toContain(explanation.plan);
});
