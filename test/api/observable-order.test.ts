// What the String protocols read, write and call on an object that watches them, beside RegExp's own.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';

/** An object that is no pattern at all. Its `exec` plays back the results that it is given. */
function puppet(log: string[], flags: string, results) {
  const logged = (name: string, value) => ({
    toString: () => (log.push(`${name}.toString`), String(value)),
    valueOf: () => (log.push(`${name}.valueOf`), value),
  });
  const watched = (name: string, target) =>
    new Proxy(target, {
      get: (object, key) => (log.push(`get ${name}.${String(key)}`), object[key]),
      set: (object, key, value) => (
        log.push(`set ${name}.${String(key)} ${typeof value === 'object' || value}`),
        Reflect.set(object, key, value)
      ),
    });
  const pending = [...results];
  const create = (name: string) => {
    const state = {
      flags,
      global: flags.includes('g'),
      unicode: flags.includes('u'),
      source: logged('source', 'x'),
      lastIndex: logged('lastIndex', 1),
      constructor: {
        [Symbol.species]: function (_, given) {
          log.push(`construct ${given}`);
          return create('copy');
        },
      },
      exec(subject) {
        log.push(`exec ${subject}`);
        const result = pending.shift();
        if (!result) return null;
        state.lastIndex = logged('lastIndex', result.end);
        return watched('match', {
          length: logged('length', result.captures.length + 1),
          ...[result.text, ...result.captures].map((text, i) =>
            text === undefined ? text : logged(`capture ${i}`, text),
          ),
          index: logged('index', result.index),
          groups: result.hasGroups ? watched('groups', { x: logged('x', 'X') }) : undefined,
        });
      },
    };
    return watched(name, state);
  };
  return { re: create('re'), logged };
}

const CALLS = {
  test: (methods, re, subject) => methods.test.call(re, subject),
  toString: (methods, re) => methods.toString.call(re),
  match: (methods, re, subject) => Array.isArray(methods[Symbol.match].call(re, subject)),
  matchAll: (methods, re, subject) => [...methods[Symbol.matchAll].call(re, subject)].length,
  search: (methods, re, subject) => String(methods[Symbol.search].call(re, subject)),
  split: (methods, re, subject, logged) =>
    methods[Symbol.split].call(re, subject, logged('limit', 4)).map(String),
  template: (methods, re, subject, logged) =>
    methods[Symbol.replace].call(re, subject, logged('template', "[$&|$1|$2|$<x>|$<y>|$`|$']")),
  callback: (methods, re, subject, logged) =>
    methods[Symbol.replace].call(re, subject, (...details) =>
      logged(
        'result',
        details.map((each) => typeof each),
      ),
    ),
};

/** The specification now reads `flags` where older hosts read `global` and `unicode`. */
const withoutFlagReads = (log: string[]) =>
  log.filter((entry) => !/^get re\.(?:flags|global|unicode)/.test(entry));

/** V8's `replace` reads the matched text once more than the specification does. */
const withoutSecondRead = (log: string[]) =>
  log.join('\n').replaceAll('index.valueOf\nget match.0\ncapture 0.toString', 'index.valueOf').split('\n');

const results = fc.array(
  fc.option(
    fc.record({
      text: fc.constantFrom('', 'a', 'ab'),
      captures: fc.array(fc.constantFrom('c', undefined), { maxLength: 2 }),
      index: fc.integer({ min: -1, max: 7 }),
      end: fc.integer({ min: 0, max: 7 }),
      hasGroups: fc.boolean(),
    }),
  ),
  { maxLength: 4 },
);

test.each(Object.keys(CALLS))('%s does what RegExp does, in the same order', (name) => {
  const property = fc.property(fc.constantFrom('', 'g', 'gu', 'y'), results, (flags, played) => {
    const [ours, native] = [PCRE.prototype, RegExp.prototype].map((methods) => {
      const log: string[] = [];
      const { re, logged } = puppet(log, flags, played);
      const result = CALLS[name](methods, re, logged('subject', 'a😀ab'), logged);
      return { result, log: withoutSecondRead(withoutFlagReads(log)) };
    });
    expect(ours).toEqual(native);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test('flags asks the getters in the order of the specification', () => {
  const asked: unknown[] = [];
  const everything = new Proxy({}, { get: (_, key) => asked.push(key) });
  expect(Reflect.get(PCRE.prototype, 'flags', everything)).toBe('dgimsuvy');
  expect(asked.join(' ')).toBe('hasIndices global ignoreCase multiline dotAll unicode unicodeSets sticky');
});

describe.each([RegExp, PCRE])('%o', (Class: typeof RegExp) => {
  test('an exec on the object or on the prototype is called', () => {
    const re = new Class('a', 'g');
    re.exec = () => null;
    expect(['a'.replace(re, 'b'), 'a'.match(re), 'a'.search(re), re.test('a')]).toEqual([
      'a',
      null,
      -1,
      false,
    ]);

    class Patched extends Class {}
    const before = 'a,b'.split(new Patched(','));
    Patched.prototype.exec = () => null;
    expect([before, 'a,b'.split(new Patched(','))]).toEqual([['a', 'b'], ['a,b']]);
  });

  test('an exec that is no function is passed over, and one that returns a primitive is an error', () => {
    expect('a'.replace(Object.assign(new Class('a'), { exec: 1 }), 'b')).toBe('b');
    expect(() => Object.assign(new Class('a'), { exec: () => 1 }).test('a')).toThrow(TypeError);
  });

  test('a getter of exec is read for each search', () => {
    let reads = 0;
    const re = Object.defineProperty(new Class('a', 'g'), 'exec', {
      get: () => (reads++, Class.prototype.exec),
    });
    expect(['aa'.replace(re, 'b'), reads]).toEqual(['bb', 3]);
  });

  test('an overridden flag getter is believed', () => {
    const re = Object.defineProperty(new Class('a', 'g'), 'global', { value: false });
    expect(['aa'.replace(re, 'b'), re.flags]).toEqual(['ba', '']);
  });

  test('lastIndex is converted even without g, and before the pattern is read', () => {
    const re = new Class('a');
    re.lastIndex = { valueOf: () => (re.compile('b'), 0) } as never;
    expect(re.exec('ab')?.index).toBe(1);
  });

  test('a frozen pattern works unless lastIndex has to change', () => {
    expect('ba'.search(Object.freeze(new Class('a')))).toBe(1);
    expect('a,b'.split(Object.freeze(new Class(',', 'g')))).toEqual(['a', 'b']);
    expect(() => Object.freeze(new Class('a', 'g')).exec('a')).toThrow(TypeError);
    expect(() => 'a'.replace(Object.freeze(new Class('a', 'g')), '')).toThrow(TypeError);
  });

  test('the species makes the copy', () => {
    const re = new Class('a', 'g');
    re.constructor = {
      [Symbol.species]: function (_, flags) {
        return new Class('b', flags);
      },
    } as never;
    expect('1a2b3'.split(re)).toEqual(['1a2', '3']);
    expect([...'ab'.matchAll(re)][0].index).toBe(1);
    re.constructor = 1 as never;
    expect(() => 'a'.split(re)).toThrow(TypeError);
  });

  test('matchAll works on a copy', () => {
    const re = Object.assign(new Class('a', 'g'), { lastIndex: 1 });
    const matches = 'aaa'.matchAll(re);
    re.compile('b');
    expect(Array.from(matches, ({ index }) => index)).toEqual([1, 2]);
    expect(matches.next()).toEqual({ value: undefined, done: true });
    expect(String(matches)).toBe('[object RegExp String Iterator]');
  });

  test('methods and getters refuse other objects', () => {
    expect(() => Class.prototype.exec.call({}, 'a')).toThrow(TypeError);
    expect(() => Class.prototype[Symbol.replace].call('a', 'a', '')).toThrow(TypeError);
    expect(() => Reflect.get(Class.prototype, 'global', {})).toThrow(TypeError);
    expect([Class.prototype.global, String(Class.prototype)]).toEqual([undefined, '/(?:)/']);
    expect(() => new Class('a').test(Symbol() as never)).toThrow(TypeError);
  });

  test('replaceAll and matchAll need g', () => {
    expect(() => 'a'.replaceAll(new Class('a'), '')).toThrow(TypeError);
    expect(() => 'a'.matchAll(new Class('a'))).toThrow(TypeError);
    expect('aa'.replaceAll(new Class('a', 'g'), 'b')).toBe('bb');
  });
});
