import { describe, expect, test, vi } from 'vitest';
import { stateOf } from '../../src/api/sets/any-set.js';
import { BytePatternSet, BytePCRE, PatternSet, PCRE, PCRELimitError } from '../../src/index.js';
import { collect } from '../streams/compare.js';

const { raw } = String;
const show = (found) => found && `${found.index}@${found.match.index}:${found.match[0]}`;
const list = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
const tiersOf = (set: object) => stateOf(set).patterns.map(({ matcher }) => matcher.tier);

describe('onLimit', () => {
  const set = new PatternSet([{ pattern: raw`(a+)+\1$`, name: 'slow' }, '<script', '!'], '', {
    matchLimit: 1000,
  });
  const subject = `${'a'.repeat(40)}<script>${'a'.repeat(40)}!`;
  const both = ['1@40:<script', '2@88:!'];

  test.each([
    ['all', (options) => set.all(subject, options).map(show), both],
    ['first', (options) => show(set.first(subject, options)), both[0]],
    ['test', (options) => set.test(subject, options), true],
    ['scan', (options) => set.scan(subject, options).map(show), both],
    ['find', (options) => show(set.find(subject, options)), both[0]],
    ['anchored find', (options) => set.find(subject, { ...options, anchored: true }), null],
    ['findAll', (options) => Array.from(set.findAll(subject, options), show), both],
    ['substitute', (options) => set.substitute(subject, '#', options).replaceAll('a', ''), '#>#'],
    ['scanIn', async (options) => (await collect(set.scanIn([subject], options))).map(show), both],
    ['findAllIn', async (options) => (await collect(set.findAllIn([subject], options))).map(show), both],
  ])('%s keeps the answers of the other rules', async (_, run, expected) => {
    const onLimit = vi.fn();
    expect(await run({ onLimit })).toEqual(expected);
    expect(onLimit).toHaveBeenCalledOnce();
    expect(onLimit.mock.calls[0][0]).toBeInstanceOf(PCRELimitError);
    expect(onLimit.mock.calls[0][0]).toMatchObject({ limit: 'match', rule: { index: 0, name: 'slow' } });
    await expect(async () => run({})).rejects.toThrow('rule 0 (slow)');
  });

  test('a rule is back in the next call', () => {
    const text = `-${'a'.repeat(40)}!aa`;
    expect(show(set.find(text, { start: 1, onLimit() {} }))).toBe('2@41:!');
    expect(show(set.find(text, { start: 42 }))).toBe('0@42:aa');
  });

  test("it gets a rule's own timeout, and never the set's", () => {
    const slow = (timeout: number) => new PCRE(raw`(a+)+\1$`, '', { matchLimit: Infinity, timeout });
    const onLimit = vi.fn();
    expect(new PatternSet([slow(5), '!'], '', { timeout: 1e6 }).first(subject, { onLimit })?.index).toBe(1);
    expect(() => new PatternSet([slow(1e6), '!'], '', { timeout: 5 }).first(subject, { onLimit })).toThrow(
      'timeout',
    );
    expect(onLimit.mock.calls.map(([{ limit }]) => limit)).toEqual(['timeout']);
  });

  test('it may use the set, and what it throws ends the call', () => {
    const onLimit = () => void set.find('!x');
    expect(Array.from(set.findAll(subject, { onLimit }), show)).toEqual(both);
    expect(() => set.all(subject, { onLimit: () => expect.unreachable('mine') })).toThrow('mine');
  });
});

test('a second argument that is no object is ignored, and one that is gets checked', () => {
  const set = new PatternSet(['a']);
  expect(['b', 'a'].some(set.test, set)).toBe(true);
  expect(['a', 'a'].map(set.first, set).map(show)).toEqual(['0@0:a', '0@0:a']);
  expect(set.all('aba', { start: 1 }).map(show)).toEqual(['0@2:a']);
  expect(() => set.all('a', { onLimit: 1 } as object)).toThrow('onLimit must be a function');
  expect(() => set.test('a', { start: 2 })).toThrow(RangeError);
});

test('a rule whose callouts are heard always runs', () => {
  const callout = vi.fn();
  const set = new PatternSet(['(*NO_START_OPT)(?C1)absent'], '', { callout });
  for (const method of ['test', 'find', 'scan'] as const) set[method]('');
  expect(callout).toHaveBeenCalledTimes(3);
  expect(set.explain()[0].literals).toEqual([]);
});

test('a rule that is too deep to analyse gives what it does alone', () => {
  const chain = `(?1)(?(DEFINE)${list(3000, (i) => `((?${i + 2}))`).join('')}(a))`;
  expect(new PatternSet([chain]).scan('ba').map(show)).toEqual(['0@1:a']);
});

describe('the index', () => {
  test('only a rule that is run earns its profile, and no call analyses many', () => {
    const set = new PatternSet(list(200, (i) => raw`earn${i}/\d`));
    const profiled = () => tiersOf(set).filter(({ hasProfile }) => hasProfile).length;
    for (let call = 0, before = 0; call < 30_000; call++) {
      expect(set.first(`earn${call % 100}/1`)?.index).toBe(call % 100);
      if (call % 2 === 0) continue;
      expect(profiled() - before).toBeLessThan(40);
      before = profiled();
      if (before === 100) break;
    }
    expect(profiled()).toBe(100);
  });

  test('a set that is built again knows what its rules have earned', async () => {
    const rules = list(50, (i) => raw`again${i}\b`);
    await new PatternSet(rules).prepare();
    const known = tiersOf(new PatternSet([...rules, 'changed'])).map(
      (tier) => tier.hasProfile && tier.hasCode,
    );
    expect(known).toEqual([...rules.map(() => true), false]);
  });

  test('prepare lets the event loop turn, and the set answers meanwhile', async () => {
    const set = new PatternSet(list(400, (i) => raw`turn${i}/\d`));
    let isDone = false;
    const prepared = Promise.all([set.prepare(), set.prepare()]).then(() => (isDone = true));
    let turns = 0;
    for (; !isDone; turns++) {
      expect(set.scan(`a turn${turns}/1`).map(show)).toEqual([`${turns}@2:turn${turns}/1`]);
      await new Promise(setImmediate);
    }
    await prepared;
    expect(turns).toBeGreaterThan(10);
    expect(tiersOf(set).every(({ hasProfile }) => hasProfile)).toBe(true);
  });

  test('analysing and compiling are left out of a timeout', () => {
    const words = (rule: number) => list(300, (i) => raw`w${rule}x${i.toString(36)}\W+\d`).join('|');
    const set = new PatternSet(
      list(3, (rule) => raw`(?:${words(rule)})\w{2}|[a-z]\d{9}`),
      'i',
      { timeout: 50 },
    );
    // The clock moves only while a module is compiled.
    let time = 0;
    const { Module } = WebAssembly;
    vi.spyOn(performance, 'now').mockImplementation(() => (time += 1e-6));
    vi.spyOn(WebAssembly, 'Module').mockImplementation(function (...operands) {
      time += 1000;
      return new Module(...operands);
    });
    try {
      for (let call = 0; call < 3; call++) expect(set.all('w0x1 w1x2 w2x3 '.repeat(1400))).toEqual([]);
    } finally {
      vi.restoreAllMocks();
    }
    expect(time).toBeGreaterThan(3000);
    expect(tiersOf(set).map(({ hasCode }) => hasCode)).toEqual([true, true, true]);
  });
});

test('rules is the list as it was given', () => {
  const given = [
    { pattern: 'a', level: 1 },
    { pattern: /b/, level: 2 },
  ];
  const set = new PatternSet(given.values());
  expect(set.rules[set.first('b')?.index as number]).toBe(given[1]);
  expect(set.rules).toEqual(given);
});

test('explain', () => {
  const [first, second] = new PatternSet([
    { pattern: raw`(?:GET|put) /\w+\.php`, name: 'php' },
    raw`(\d)\1`,
  ]).explain();
  expect(first).toMatchObject({ index: 0, name: 'php', linear: true, literals: ['get /', 'put /', '.php'] });
  expect(second).toMatchObject({
    ...new PCRE(raw`(\d)\1`).explain(),
    index: 1,
    name: undefined,
    literals: [],
  });
  expect(new BytePatternSet(['Привет'], 'u').explain()[0].literals).toEqual(['привет']);
});

describe('substitute', () => {
  const set = new PatternSet([{ pattern: raw`(\d)\d*`, name: 'number' }, raw`(?<word>[a-z]+)`]);

  test.each([
    ['<$1>', {}, '<ab> <1> <c>'],
    [['#', '\\U${word}'], { extended: true }, 'AB # C'],
    [['#', ({ match }) => match[0].length], {}, '2 # 1'],
    [({ name = '$1' }) => name, {}, '$1 number $1'],
    ['$0', { literal: true, limit: 2 }, '$0 $0 c'],
    ['-', { global: false, start: 2 }, 'ab - c'],
    ['-', { review: ({ index }) => (index === 0 ? 'skip' : undefined) }, '- 12 -'],
    ['[${word}]', { unknownUnset: true, unsetEmpty: true, replacementOnly: true }, '[ab][][c]'],
  ])('%#: in one piece and on a stream', async (replacement, options, expected) => {
    expect(set.substitute('ab 12 c', replacement as never, options)).toBe(expected);
    if ('start' in options) return;
    expect((await collect(set.substituteIn([...'ab 12 c'], replacement as never, options))).join('')).toBe(
      expected,
    );
  });

  test('a template may quote the whole stream', async () => {
    expect((await collect(set.substituteIn(['1', ' ', '-'], '[$_]'))).join('')).toBe('[1 -] -');
    await expect(collect(set.substituteIn(['1', ' ', '-'], '$_', { maxBuffered: 2 }))).rejects.toThrow(
      'quotes',
    );
  });

  test('bytes, with rules that read them in both ways', () => {
    const bytes = new BytePatternSet([new PCRE('é.', 'u'), raw`\xff`]);
    const subject = Buffer.concat([Buffer.from('éя'), Buffer.of(0xff)]);
    const expected = Buffer.concat([Buffer.from('<éя>'), Buffer.of(0xfe)]);
    expect(bytes.substitute(subject, ['<$0>', Buffer.of(0xfe)])).toEqual(expected);
  });

  test('bad replacements', () => {
    expect(() => set.substitute('', ['a'])).toThrow('a template for each of the 2 rules, not 1');
    expect(() => set.substitute('', ['a', 1 as never])).toThrow('must be a string');
    expect(() => set.substitute('1', '${word}')).toThrow('no such group');
  });
});

describe('streams', () => {
  const holding = new PatternSet([{ pattern: raw`BEGIN[\s\S]*?END`, name: 'block' }, raw`key=\K\d+;`]);
  const chunks = ['BEGIN', ...list(20, (i) => ` key=${i};`)];

  test.each(['scanIn', 'findAllIn'] as const)('%s names the rule that holds the buffer', async (method) => {
    const error = { limit: 'size', rule: { index: 0, name: 'block' } };
    await expect(collect(holding[method](chunks, { maxBuffered: 50 }))).rejects.toMatchObject(error);
    const onLimit = vi.fn();
    expect(await collect(holding[method](chunks, { maxBuffered: 50, onLimit }))).toHaveLength(20);
    expect(onLimit.mock.calls).toMatchObject([[error]]);
  });

  test.each(['scanIn', 'findAllIn'] as const)(
    '%s keeps little for rules that have nothing in sight',
    async (method) => {
      const set = new PatternSet([
        raw`(\w)\1[^!]*never!`,
        raw`[^!]*\Knever`,
        raw`\G!`,
        '^x',
        raw`(?<=k)\d`,
        'x(*SKIP)y',
      ]);
      await set.prepare();
      const found = await collect(
        set[method](
          list(200, () => `${'ab '.repeat(10)}!k1`),
          { maxBuffered: 100 },
        ),
      );
      expect(found.map(({ match }) => match.index)).toEqual(list(200, (i) => 33 * i + 32));
    },
  );

  test.each(['scanIn', 'findAllIn'] as const)(
    '%s gives a match as soon as it is decided, and closes',
    async (method) => {
      const set = new PatternSet([raw`\w+@example\.com`, raw`id=\d+`]);
      await set.prepare();
      const steps: string[] = [];
      function* source() {
        try {
          yield 'id=12';
          yield '3 ';
          steps.push('read on');
        } finally {
          steps.push('closed');
        }
      }
      for await (const found of set[method](source())) {
        steps.push(show(found));
        break;
      }
      expect(steps).toEqual(['1@0:id=123', 'closed']);
    },
  );

  test.each(['scanIn', 'findAllIn'] as const)('%s serves a lookbehind without a bound', async (method) => {
    const set = new PatternSet([raw`(?<=<a*)>`, 'b']);
    const source = ['b<', ...list(10, () => 'a'.repeat(1000)), '>b'];
    expect((await collect(set[method](source))).map(show)).toEqual(['1@0:b', '0@10002:>', '1@10003:b']);
  });

  describe('a rule whose match may begin before the search does is waited for', () => {
    const keeping = new PCRE(raw`(?<=\Ka)b`, '', { allowLookaroundBsk: true });

    test.each([
      ['inside a pair', new PCRE(raw`(?<=^a*)\W`, 'u'), ['a'.repeat(3000), '😀', 'b'], '1@3000:😀'],
      [
        'inside a pair, until the end',
        new PCRE(raw`(?=😀)\K(*scs:(1))?()`, 'u', { engine: 'interpreter' }),
        ['😀', 'b'],
        '1@0:',
      ],
      ['with \\K in a lookbehind', keeping, ['c', 'a', 'b', 'c'], '1@1:ab'],
    ])('%s', async (_, rule, chunks, expected) => {
      const set = new PatternSet(['.', rule]);
      for (const anchored of [false, true]) {
        const found = (await collect(set.findAllIn(chunks, { anchored }))).map(show);
        expect(found).toContain(expected);
        expect(found).toEqual(Array.from(set.findAll(chunks.join(''), { anchored }), show));
      }
    });

    test('until it is dropped', async () => {
      const onLimit = vi.fn();
      const found = new PatternSet(['c', keeping]).findAllIn([...'cabcc'], { maxBuffered: 2, onLimit });
      expect((await collect(found)).map(show)).toEqual(['0@0:c', '0@3:c', '0@4:c']);
      expect(onLimit.mock.calls).toMatchObject([[{ limit: 'size', rule: { index: 1 } }]]);
    });

    test('before any text is passed on, and up to a full buffer', async () => {
      const set = new PatternSet(['^', keeping]);
      expect((await collect(set.substituteIn(['a', 'b'], '<$0>', { maxBuffered: 2 }))).join('')).toBe(
        '<><ab>',
      );
      expect((await collect(set.scanIn(['a', 'b'], { maxBuffered: 2 }))).map(show)).toEqual([
        '0@0:',
        '1@0:ab',
      ]);
    });
  });

  test('a search that began at a stray byte keeps its empty match while another rule waits', async () => {
    const set = new BytePatternSet([
      new BytePCRE(raw`ab\K`, 'y', { allowLookaroundBsk: true }),
      { pattern: '(?<=a)|', flags: 'u' },
    ]);
    const chunks = [0x80, 0xff, 0x61].map((byte) => Uint8Array.of(byte));
    const found = await collect(set.findAllIn(chunks));
    expect(found.map(({ match }) => match.index)).toEqual([1, 2, 3]);
  });

  test('a search that began inside a pair is taken up again', async () => {
    const set = new PatternSet([new PCRE('b*', 'y'), new PCRE('[^a]*ab', 'u')]);
    const expected = Array.from(set.findAll('😀ab'), show);
    expect(expected).toContain('1@0:😀ab');
    expect((await collect(set.findAllIn('😀ab'.split('')))).map(show)).toEqual(expected);
  });

  test('no text is passed on that such a search can still start before', async () => {
    const set = new PatternSet([new PCRE('', 'y'), new PCRE('.{9}|', 'u')]);
    expect((await collect(set.substituteIn('a😀'.split(''), '-'))).join('')).toBe(set.substitute('a😀', '-'));
  });

  test('long parts, in which literals lie at every distance from a cut', async () => {
    const set = new PatternSet([
      raw`\w+@site\.org`,
      raw`token.{0,9}\K\d+`,
      raw`(?i)secret\s*=\s*\S+`,
      ...list(9, (i) => `no${i}`),
    ]);
    const text = list(
      400,
      (i) => `${' '.repeat(i)}${['me@site.org', 'token is 123', 'Secret = x'][i % 3]}`,
    ).join('');
    const source = list(Math.ceil(text.length / 1499), (i) => text.slice(1499 * i, 1499 * (i + 1)));
    expect(set.scan(text)).toHaveLength(400);
    expect((await collect(set.scanIn(source))).map(show)).toEqual(set.scan(text).map(show));
    expect((await collect(set.findAllIn(source))).map(show)).toEqual(Array.from(set.findAll(text), show));
  });
});
