// Patterns and sets in the hands of code that copies, wraps, compares and prints objects.
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { reactive, ref } from 'vue';
import { PatternSet, PCRE } from '../../src/index.js';
import { thrownBy } from './engines.js';

const letters = () => new PCRE(String.raw`/\K\w+`, 'gux', { ucp: true });
const rules = () => new PatternSet([{ name: 'word', pattern: '^\\w$' }, /\d/, letters()], 'u', { ucp: true });

/** As cloners do that know nothing of RegExp. */
const copyProperties = (value) =>
  Object.create(Object.getPrototypeOf(value), Object.getOwnPropertyDescriptors(value));

describe.each([
  ["lodash's cloneDeep", (value) => lodash.cloneDeep({ value }).value],
  ["lodash's clone", (value) => lodash.clone(value)],
  ['a copy of the properties', copyProperties],
  ["Vue's ref", (value) => ref(value).value],
  ["Vue's reactive", (value) => reactive({ value }).value],
  ["Vue's reactive around a clone", (value) => reactive(lodash.cloneDeep({ value })).value],
  ['a proxy', (value) => new Proxy(value, {})],
])('after %s', (_, pass) => {
  test('a pattern works and is equal', () => {
    const pattern = pass(letters());
    deepStrictEqual(pattern, letters());
    expect(pattern).toEqual(letters());
    expect([pattern.flags, pattern.options]).toEqual(['gux', { ucp: true }]);
    expect('/é /ж'.replace(pattern, '<$&>')).toBe('/<é> /<ж>');
    expect([...'/é /ж'.matchAll(pattern)].join()).toBe('é,ж');
    expect([pattern.exec('/é /ж')[0], pattern.lastIndex, pattern.test('/é /ж')]).toEqual(['é', 2, true]);
    expect(new PCRE(pattern).find('/é')?.[0]).toBe('é');
  });

  test('so does one that is malformed without its options', () => {
    expect(pass(new PCRE('(/', '', { literal: true })).test('(/')).toBe(true);
    expect(pass(new PCRE(/[^]\u0061/)).test('\na')).toBe(true);
  });

  test('a set works and is equal', () => {
    const set = pass(rules());
    deepStrictEqual(set, rules());
    expect(set).toEqual(rules());
    expect([set.size, set.first('é').name, set.test('--')]).toEqual([3, 'word', false]);
    expect(set.all('/é1').map(({ match }) => match[0])).toEqual(['1', 'é1']);
  });

  test('a set keeps its timeout', () => {
    const endless = new PCRE(String.raw`^(a+)+\1$`, '', { matchLimit: Infinity });
    const set = pass(new PatternSet([endless], '', { timeout: 5 }));
    expect(thrownBy(() => set.test(`${'a'.repeat(60)}!`))).toMatchObject({ limit: 'timeout' });
  });
});

test('a clone has a lastIndex of its own, and the class of the original', () => {
  class Mine extends PCRE {}
  const original = Object.assign(new Mine('a', 'g'), { lastIndex: 1 });
  const clone = lodash.cloneDeep(original);
  expect([clone.exec('aa').index, original.lastIndex, clone.constructor]).toEqual([1, 1, Mine]);
});

test('printing a pattern lends its options to no other', () => {
  const flags = /\w*$/.exec(letters().toString()) as never;
  expect(new PCRE('a', flags).options).toEqual({});
  expect(new PCRE(letters().source, 'gux').options).toEqual({});
});

test.each([
  ['source', () => new PCRE('a'), () => new PCRE('b')],
  ['flags', () => new PCRE('a', 'x'), () => new PCRE('a')],
  ['options', () => new PCRE('a', '', { ucp: true }), () => new PCRE('a')],
  ['dialect', () => new PCRE(/a/), () => new PCRE('a')],
  ['what was compiled into them', () => new PCRE('a').compile('b'), () => new PCRE('a')],
  ['rules', () => new PatternSet(['a']), () => new PatternSet(['b'])],
  ["rules' names", () => new PatternSet([{ pattern: 'a', name: 'x' }]), () => new PatternSet(['a'])],
  ["rules' flags", () => new PatternSet(['a'], 'i'), () => new PatternSet(['a'])],
  ["rules' options", () => new PatternSet(['a'], '', { ucp: true }), () => new PatternSet(['a'])],
  ['timeout', () => new PatternSet([/a/], '', { timeout: 9 }), () => new PatternSet([/a/])],
])('two that differ in %s are not equal', (_, one, other) => {
  deepStrictEqual(one(), one());
  notDeepStrictEqual(one(), other());
  expect([one()]).toStrictEqual([one()]);
  expect([one()]).not.toEqual([other()]);
  expect(one()).not.toStrictEqual(other());
});

test('keys and JSON show nothing, as with a RegExp', () => {
  expect([Object.keys(letters()), JSON.stringify([letters(), rules()])]).toEqual([[], '[{},{}]']);
});

test('a set is printed with its rules', () => {
  const set = new PatternSet([{ name: 'word', pattern: 'a+' }, /b/], 'i');
  expect(inspect(set, { breakLength: Infinity })).toBe(
    "PatternSet(2) [ { name: 'word', source: 'a+', flags: 'i' }, " +
      "{ source: 'b', flags: '', options: { dialect: 'ecmascript' } } ]",
  );
  expect(inspect([set], { depth: 0 })).toBe('[ PatternSet(2) ]');
  expect(inspect(PatternSet.prototype)).toMatch(/{}$/);
});

test('a method on a stranger is a TypeError', () => {
  expect(() => PCRE.prototype.exec.call(Object.create(letters()), 'a')).toThrow('not a PCRE');
  expect(() => PatternSet.prototype.test.call(letters(), 'a')).toThrow('not a PatternSet');
});

test('bytes are turned into a string, as RegExp does', () => {
  const bytes = new Uint8Array([97]) as never;
  expect(new PCRE('.+').find(bytes)?.[0]).toBe('97');
  expect(new PatternSet(['a', '.+']).first(bytes)?.match[0]).toBe('97');
});
