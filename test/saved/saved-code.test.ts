import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { core, unloadCore } from '../../src/core/core.js';
import { BytePatternSet, BytePCRE, loadCode, PatternSet, PCRE, saveCode } from '../../src/index.js';
import { analyse, openingOf, profileOf } from '../../src/jit/jit.late.js';
import { compileSource } from '../../src/patterns/prepare.js';
import { forbidCompiling, forgetPatterns, Module } from './host.js';

vi.mock('../../src/jit/jit.late.js', { spy: true });
vi.mock('../../src/patterns/prepare.js', { spy: true });

const raw = String.raw;
const a = (length: number) => 'a'.repeat(length);
const words = (count: number, prefix = 'k') =>
  Array.from({ length: count }, (_, i) => prefix + ((i * 40_503 + 7) % 1e7).toString(36));

let allowCompiling: (() => number) | undefined;

/** Makes patterns as a later process would, which has their saved code and may compile nothing. */
function deployed<Made extends Parameters<typeof saveCode>[0]>(make: () => Made): Made {
  const module = new Module(saveCode(make()));
  forgetPatterns();
  unloadCore();
  allowCompiling = forbidCompiling();
  vi.clearAllMocks();
  expect(loadCode(module)).toBe(true);
  return make();
}

async function collect<Item>(items: AsyncIterable<Item>) {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

afterEach(() => {
  allowCompiling?.();
  forgetPatterns();
});

describe('where nothing may be compiled', () => {
  test('patterns and sets, on strings and bytes, are neither compiled nor analysed', () => {
    const rules = [raw`id=\K\d+`, raw`(?<tag>é+)\b`, /<script/i];
    const [re, native, bytes, set, byteSet] = deployed(
      () =>
        [
          new PCRE(raw`(?<key>\w+)=(*:set)\d+`, 'g'),
          new PCRE(/(a)|b\u{1F600}/u),
          new BytePCRE('п+', 'u'),
          new PatternSet(rules, 'u'),
          new BytePatternSet(rules, 'u'),
        ] as const,
    );
    const long = `${'-- '.repeat(100_000)}id=42 пп <SCRIPT`;
    expect(re.exec('ab=1')).toMatchObject({ groups: { key: 'ab' }, mark: 'set' });
    expect(re.count(long)).toBe(1);
    expect(native.exec('b😀')[0]).toBe('b😀');
    expect(bytes.find(Buffer.from(long)).index).toBe(300_006);
    expect(set.all(long).map(({ index }) => index)).toEqual([0, 2]);
    expect([...set.findAll(long)].map(({ match }) => match[0])).toEqual(['42', '<SCRIPT']);
    expect(byteSet.scan(Buffer.from(long)).map(({ match }) => match.index)).toEqual([300_003, 300_011]);

    for (const stage of [compileSource, analyse, profileOf, openingOf]) expect(stage).not.toHaveBeenCalled();
    expect(native.explain()).toMatchObject({ engine: 'jit', reason: 'its code was saved', linear: true });
  });

  test('time is linear, and a lookbehind may be unbounded', () => {
    const [nested, behind] = deployed(() => [new PCRE('^(a+)+$'), new PCRE(raw`(?<=#\w+ )\d`)]);
    expect(nested.test(`${a(100_000)}!`)).toBe(false);
    expect(nested.find(`${a(1000)}!`, { partial: 'hard' })).toBeNull();
    expect(behind.exec(`#${a(5000)} 7`).index).toBe(5002);
    expect(allowCompiling()).toBe(0);
  });

  test('a stream gives a match as soon as it is certain', async () => {
    const [re] = deployed(() => [new PCRE(raw`(?<=#\w+ )error|warning: \w+`, 'g')]);
    const seen: string[] = [];
    async function* source() {
      yield '#ab error';
      seen.push('more');
      yield ' warning: x';
    }
    for await (const match of re.findAllIn(source())) seen.push(match[0]);
    expect(seen).toEqual(['error', 'more', 'warning: x']);
  });

  test("callouts, PCRE2's own matchers and the interpreter work too", () => {
    const offsets: number[] = [];
    const callout = ({ patternOffset }) => void offsets.push(patternOffset);
    const [calling, re] = deployed(() => [new PCRE('a(?C1)b', '', { callout }), new PCRE('ab|abc')]);
    expect([calling.test('ab'), offsets]).toEqual([true, [6]]);
    expect(re.dfa('abc').matches).toEqual(['abc', 'ab']);
    expect(re.find('xa', { partial: 'soft' }).partial).toBe(true);
    expect(new PCRE(re, '', { engine: 'interpreter' }).explain().engine).toBe('interpreter');
  });

  test('a long search whose memo does not fit is still done', () => {
    const [re] = deployed(() => [new PCRE('^(?:a|aa){1,20}b|a{5}c', '', { heapLimit: 64 })]);
    expect(re.exec(`${a(500_000)}cb`).index).toBe(499_995);
    // It has asked for guarded code, and done without.
    expect(allowCompiling()).toBe(1);
  });

  test('a large pattern that has no room for exact code gives the same partial matches and streams', async () => {
    const list = words(3000);
    const [re] = deployed(() => [new PCRE(`<(?:${list.join('|')})>`, 'g')]);
    const text = `x <${list[7]}> <${list[2999]}>`;
    expect(re.find(text.slice(0, 5), { partial: 'hard' })).toMatchObject({ index: 2, partial: true });
    expect((await collect(re.findAllIn([...text]))).map(([match]) => match)).toEqual(
      text.split(' ').slice(1),
    );
  });

  test('a pattern that was not saved stays on the interpreter', () => {
    deployed(() => [new PCRE('a+b')]);
    for (const other of [new PCRE('a+b', 'i'), new PCRE('a+b', '', { newline: 'cr' }), new BytePCRE('a+b')])
      expect(other.explain()).toMatchObject({ engine: 'interpreter', linear: false });
  });

  test('bytes are refused with the way out', () => {
    const bytes = saveCode([]);
    allowCompiling = forbidCompiling();
    expect(() => loadCode(bytes)).toThrow('import the saved code as a WebAssembly.Module');
  });
});

test('a pattern that was made before loading takes the code too', () => {
  const re = new PCRE('b+c');
  const bytes = saveCode([re]);
  expect([re.test('abc'), re.explain().engine]).toEqual([true, 'interpreter']);
  loadCode(bytes);
  expect([re.exec('abbc')[0], re.explain().reason]).toEqual(['bbc', 'its code was saved']);
});

test('several modules can be loaded, and outlive the core and the cache', () => {
  const sources = ['(?<=x+)[α-ωb-d]', '(?<=y+)\ud83d'];
  const modules = sources.map((source) => new Module(saveCode([new PCRE(source)])));
  forgetPatterns();
  allowCompiling = forbidCompiling();
  expect(modules.map(loadCode)).toEqual([true, true]);
  for (let round = 0; round < 2; round++) {
    const patterns = sources.map((source) => new PCRE(source));
    expect(patterns.map((re) => 'xxβ y\ud83d'.search(re))).toEqual([2, 5]);
    for (const re of patterns) re[Symbol.dispose]();
    unloadCore();
  }
});

test('the same patterns give the same bytes, whatever has happened before', () => {
  const make = () => [
    new PatternSet([raw`(\w+)\s\1(*:m)`, words(300).join('|'), raw`a(*SKIP)\p{Greek}`], 'iu'),
    new BytePCRE(raw`(?<=a*)\xff`),
  ];
  const bytes = saveCode(make());
  expect(WebAssembly.validate(bytes)).toBe(true);
  forgetPatterns();
  unloadCore();
  // What the heap held before must not get in.
  const { bridge, bytes: memory } = core();
  const litter = bridge.malloc(100_000);
  memory.fill(0xab, litter, litter + 100_000);
  bridge.free(litter);
  new PCRE('(other)+', '', { engine: 'jit' }).test(a(5000));
  expect(Buffer.compare(saveCode([...make(), ...make()]), bytes)).toBe(0);
  forgetPatterns();
  loadCode(bytes);
  expect(Buffer.compare(saveCode(make()), bytes)).toBe(0);
});

test('a pattern that is too large for the JIT is left out', () => {
  const make = () => [new PCRE(`b|${'[ad][eh]'.repeat(55_000)}`), new PCRE('d+')];
  loadCode(saveCode(make()));
  expect(make().map((re) => re.test('bd'))).toEqual([true, true]);
  expect(make().map((re) => re.explain().engine)).toEqual(['interpreter', 'jit']);
});

describe('what is loaded', () => {
  const saved = () => saveCode([new PCRE('x+y')]);
  const isSaved = () => new PCRE('x+y').explain().reason === 'its code was saved';

  test.each<[string, (bytes: Uint8Array) => object]>([
    ['bytes at an odd offset', (bytes) => Buffer.concat([Buffer.alloc(1), bytes]).subarray(1)],
    ['an ArrayBuffer', (bytes) => bytes.slice().buffer],
    ['bytes of another realm', (bytes) => runInNewContext('new Uint8Array(bytes)', { bytes })],
    ['a module of another realm', (bytes) => runInNewContext('new WebAssembly.Module(bytes)', { bytes })],
  ])('may be %s', (_, convert) => {
    expect([loadCode(convert(saved())), isSaved()]).toEqual([true, true]);
  });

  test('is refused wherever it is cut, and whichever byte is changed', () => {
    const bytes = saved();
    const refusal = expect.objectContaining({
      name: 'TypeError',
      message: expect.stringContaining('saved code'),
    });
    for (let at = 0; at < bytes.length; at++) {
      expect(() => loadCode(bytes.subarray(0, at))).toThrow(refusal);
      expect(() => loadCode(bytes.with(at, bytes[at] ^ (1 << (at % 8))))).toThrow(refusal);
    }
    expect(() => loadCode(bytes.subarray(0, -1))).toThrow('cut short or damaged');
    expect(() => loadCode(Buffer.concat([bytes, Buffer.alloc(4)]))).toThrow('cut short or damaged');
    expect([isSaved(), new PCRE('x+y').test('xy')]).toEqual([false, true]);
  });

  test('is checked as a module too, as far as that can be read', () => {
    const bytes = saved();
    const module = new Module(bytes.with(-10, bytes.at(-10) ^ 1));
    expect(() => loadCode(module)).toThrow('cut short or damaged');
    expect(isSaved()).toBe(false);
  });

  test('is not taken from another build', async () => {
    vi.resetModules();
    vi.stubGlobal('PCRE2JS_BUILD', 'a later build, with a longer label');
    const other = await import('../../src/index.js');
    vi.unstubAllGlobals();
    const bytes = other.saveCode([new other.PCRE('x+y')]);
    expect([loadCode(bytes), loadCode(new Module(bytes)), isSaved()]).toEqual([false, false, false]);
    expect(other.loadCode(bytes)).toBe(true);
  });

  test('must be saved code', () => {
    const empty = Buffer.from('\0asm\x01\0\0\0');
    for (const wrong of [Buffer.from('rules: []'), empty, new Module(empty)])
      expect(() => loadCode(wrong)).toThrow(
        new TypeError('this is not saved code: loadCode takes what saveCode gave'),
      );
    for (const wrong of [undefined, null, 'rules.wasm', {}, [0]])
      expect(() => loadCode(wrong as never)).toThrow('loadCode takes saved code');
  });
});

test('what is saved must be a list of patterns and sets', () => {
  for (const wrong of [undefined, 'a', new PCRE('a')])
    expect(() => saveCode(wrong as never)).toThrow('saveCode takes an array');
  for (const wrong of ['a', /a/, null])
    expect(() => saveCode([new PCRE('a'), wrong as never])).toThrow('but item 1 is');
});
