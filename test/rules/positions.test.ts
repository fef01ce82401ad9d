import { inspect } from 'node:util';
import cloneDeep from 'lodash/cloneDeep.js';
import { describe, expect, test, vi } from 'vitest';
import { BytePatternSet, BytePCRE, PatternSet, PCRE } from '../../src/index.js';
import { Matcher } from '../../src/search/matcher.js';

const show = (found) => found && `${found.index}@${found.match.index}:${found.match[0]}`;

/** The searches that an action makes, apart from single attempts, and those attempts. */
function workOf(action: () => unknown) {
  const spy = vi.spyOn(Matcher.prototype, 'search');
  action();
  const searches = spy.mock.calls.filter(([, , options]) => options === 0).length;
  const attempts = spy.mock.calls.length - searches;
  spy.mockRestore();
  return { searches, attempts };
}

test('the earliest start wins, and then the order of the list', () => {
  const set = new PatternSet(['b', 'ab?', 'ab', String.raw`x\Kc`, 'xc']);
  expect(show(set.find('-ab'))).toBe('1@1:ab');
  expect(show(set.find('-ab', { start: 2 }))).toBe('0@2:b');
  expect(show(set.find('xc', { anchored: true }))).toBe('4@0:xc');
  expect(set.find('-ab', { anchored: true })).toBeNull();
});

test('findAll gives an empty match, and steps over a character', () => {
  expect(Array.from(new PatternSet(['a+', ''], 'u').findAll('a😀'), show)).toEqual(['0@0:a', '1@1:', '1@3:']);
});

test('a set without rules finds nothing', () => {
  const set = new PatternSet([]);
  expect([set.find('a'), [...set.findAll('a')], set.scan('a')]).toEqual([null, [], []]);
});

test('bad options', () => {
  const set = new PatternSet(['a']);
  expect(() => set.find('a', { start: 2 })).toThrow(RangeError);
  expect(() => set.findAll('a', { start: -1 })).toThrow(RangeError);
  expect(() => set.find('a', { notBol: true } as object)).toThrow("unknown option 'notBol'");
});

test.each([String.raw`\w+`, String.raw`\G-|\w+`])('no result of %s is given twice', (rule) => {
  const set = new PatternSet([rule]);
  expect(set.find('   a', { start: 1 })).not.toBe(set.find('   a', { start: 2 }));
});

test.each(['find', 'findAll', 'scan'])('a limit in %s names its rule, and the set works on', (method) => {
  const set = new PatternSet(['b', { pattern: String.raw`(a+)+\1$`, name: 'slow' }], '', {
    matchLimit: 1000,
  });
  const run = (subject: string) => (method === 'find' ? [set.find(subject)] : [...set[method](subject)]);
  expect(() => run(`${'a'.repeat(60)}!`)).toThrow('rule 1 (slow)');
  expect(run('aa').map(show)).toEqual(['1@0:aa']);
});

test('a callout may call find on the same set', () => {
  const inner: unknown[] = [];
  const set: PatternSet = new PatternSet(['(?C1)out', 'in'], '', {
    callout: ({ subject }) => void (subject === 'out in' && inner.push(show(set.find('-in')))),
  });
  expect(Array.from(set.findAll('out in'), show)).toEqual(['0@0:out', '1@4:in']);
  expect(inner).toEqual(['1@1:in']);
});

describe('work', () => {
  const subject = `${'a '.repeat(2000)}b@`;

  test.each([String.raw`[\w ]+\d`, String.raw`(?:\G-|b)@`, String.raw`b\K@`, 'x(*SKIP)y'])(
    'a loop does not search again and again for %s',
    (rule) => {
      const set = new PatternSet([rule, 'a']);
      const byFind = () => {
        for (let start = 0; start < 4000; start += 2) set.find(subject, { start });
      };
      expect(workOf(byFind).searches).toBeLessThan(10);
      expect(workOf(() => [...set.findAll(subject)]).searches).toBeLessThan(10);
    },
  );

  test('attempts that read far and fail are few', () => {
    const set = new PatternSet([String.raw`[\w ]+\d`, 'a']);
    expect(workOf(() => [...set.findAll(subject)]).attempts).toBeLessThan(2100);
  });

  test('scan tries a rule only where it can reach its literal', async () => {
    const set = new PatternSet([String.raw`\w+@`, 'absent']);
    await set.prepare();
    expect(workOf(() => set.scan(subject))).toEqual({ searches: 0, attempts: 1 });
  });

  test('an early match makes no rule search the rest', () => {
    const set = new PatternSet([String.raw`\w+\d`, 'a']);
    expect(workOf(() => set.find(subject)).searches).toBe(0);
  });
});

describe('BytePatternSet', () => {
  const rules = () => new BytePatternSet([new PCRE('^.', 'u'), '^.', new BytePCRE('Я/', 'iu'), /\xff/]);
  const bytes = Buffer.concat([Buffer.from('я/'), Buffer.of(0xff)]);

  test('scan lets a rule look behind over a character of several bytes', () => {
    const set = new BytePatternSet([new BytePCRE('(?<=€)x?key', 'u')]);
    expect(set.scan(Buffer.from('€key €€key')).map(({ match }) => match.index)).toEqual([3, 13]);
  });

  test('each rule reads bytes in its own way, in a copy of the set too', () => {
    for (const set of [rules(), cloneDeep(rules())]) {
      expect(set.all(bytes).map(({ match }) => match[0].length)).toEqual([2, 1, 3, 1]);
      expect(set.first(bytes)?.match[0]).toEqual(Buffer.from('я'));
    }
    expect(inspect(rules())).toMatch(/^BytePatternSet\(4\)/);
  });

  test('the bytes may change between two calls', () => {
    const set = new BytePatternSet(['a', String.raw`\w*z`]);
    const changing = Buffer.from('a-----z');
    expect(show(set.find(changing, { start: 1 }))).toBe('1@6:z');
    changing.write('a', 3);
    expect(show(set.find(changing, { start: 2 }))).toBe('0@3:a');
  });

  test('a string is refused', () => {
    expect(() => rules().test('a' as never)).toThrow('PatternSet searches those');
  });
});
