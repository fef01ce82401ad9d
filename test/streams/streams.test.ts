import { Readable } from 'node:stream';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { core } from '../../src/core/core.js';
import { BytePCRE, PCRE } from '../../src/index.js';
import { unloadCore } from '../../src/core/core.js';
import { GuardedRunner } from '../../src/search/engines/run-generated.js';
import { Block } from '../../src/search/windows/window.js';
import { ENGINES, on } from '../api/engines.js';
import { collect, cut } from './compare.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('an exponential attempt at the open end, where no match fits, is not run to its limit at each chunk', async () => {
  const expensiveRuns = vi.spyOn(GuardedRunner.prototype, 'run');
  const re = new PCRE('(?:(?:x(*SKIP:m))*?|c*+){17,33}?[^ab]', 'g', { engine: 'jit' });
  const found = await collect(re.findAllIn('1a2b3'));
  expect(found.map((match) => match[0])).toEqual(['1', '2', '3']);
  expect(expensiveRuns).not.toHaveBeenCalled();
});

test.each(['interpreter', 'jit'] as const)(
  'notEol leaves a $ before a newline alone at any edge on %s',
  async (engine) => {
    const options = { notEol: true };
    const found = await collect(new PCRE('a$', 'm', { engine }).findAllIn(['xa', '\nxa'], options));
    expect(found.map((match) => match.index)).toEqual([1]);
    for (let index = 0; index < 100; index++) {
      const text = `${'x'.repeat(index)}a\n${'y'.repeat(400)}a`;
      for (const partial of [undefined, 'hard'] as const)
        expect(new PCRE('a$', 'm', { engine }).find(text, { ...options, partial })?.index).toBe(index);
    }
  },
);

/** A source that tells how far it has been read, and whether it was closed. */
function watched<T>(chunks: Iterable<T>) {
  const state = { read: 0, isClosed: false };
  async function* source() {
    try {
      for (const chunk of chunks) {
        state.read++;
        yield chunk;
      }
    } finally {
      state.isClosed = true;
    }
  }
  return { state, source: source() };
}

function* repeated<T>(chunk: T, times: number, ...last: T[]) {
  for (let i = 0; i < times; i++) yield chunk;
  yield* last;
}

const places = async (matches) =>
  (await collect<RegExpExecArray>(matches)).map((match) => `${match.index}:${match[0]}`);
const tooLarge = { name: 'PCRELimitError', limit: 'size' };

describe.each(ENGINES)('on %s', (engine) => {
  const pcre = on(engine);

  test.each([
    ['abc|x', ['--x', 'y'], 1],
    ['\\d+', ['1', '2', ' ', '3'], 3],
    ['^.*\\n', ['a', 'b\n', 'c'], 2],
    ['a\\r', ['a\r', '\n'], 1],
    ['a$', ['a', '\n', ''], 3],
  ])('/%s/ matches as soon as it is decided', async (source, chunks, needed) => {
    const { state, source: input } = watched(chunks);
    expect((await pcre(source).findAllIn(input).next()).done).toBe(false);
    expect(state.read).toBe(needed);
  });

  test('a character or a CR LF may be cut in two', async () => {
    expect(await places(pcre('.', 'u').findAllIn(['\ud83d', '\ude00']))).toEqual(['0:😀']);
    expect(await places(pcre('\\R{2}').findAllIn(['\n\r', '\n']))).toEqual(['0:\n\r\n']);
    const bytes = cut(Buffer.from('é😀'), [1]);
    expect(await places(new BytePCRE('.', 'u', { engine }).findAllIn(bytes))).toEqual(['0:é', '2:😀']);
  });

  test('stray bytes of UTF-8 are passed together, wherever they are cut', async () => {
    const search = (source: string, text: string) =>
      places(new BytePCRE(source, 'u', { engine }).findAllIn(cut(Buffer.from(text, 'latin1'), [1])));
    expect(await search('', '\x80\x80a')).toEqual(['2:', '3:']);
    expect(await search('a*', 'b\x80\x80')).toEqual(['0:', '1:', '3:']);
  });

  test('endless recursion is an error only if it is one on the whole input', async () => {
    expect(await places(pcre('(?R)x').findAllIn(['a', 'a']))).toEqual([]);
    await expect(collect(pcre('(?R)x').findAllIn(['a', 'x']))).rejects.toMatchObject({ limit: 'depth' });
  });

  test('\\G and lookbehind see across chunks that have been dropped', async () => {
    expect(await places(pcre('\\Ga|(?<=(?<=x)y)z').findAllIn('a-----a--xyza'))).toEqual([
      '0:a',
      '11:z',
      '12:a',
    ]);
  });

  test('chunks of one unit are not read again and again', async () => {
    const offers = vi.spyOn(Block.prototype, 'offer');
    const length = 200_000;
    expect(await collect(pcre('<[^>]*>').findAllIn(`<${'a'.repeat(length)}>`))).toHaveLength(1);
    expect(offers.mock.calls.reduce((sum, [, units]) => sum + units, 0)).toBeLessThan(20_000 * length);
  });

  test('only an undecided attempt counts towards maxBuffered', async () => {
    const re = pcre('<[^>]*>');
    expect(await places(re.findAllIn(repeated('-'.repeat(500), 20, '<a', '>'), { maxBuffered: 10 }))).toEqual(
      ['10000:<a>'],
    );
    await expect(collect(re.findAllIn(`<${'a'.repeat(20)}>`, { maxBuffered: 10 }))).rejects.toMatchObject(
      tooLarge,
    );
    expect(re.test('<>')).toBe(true);
  });

  test('a callout is called once, with positions in the stream', async () => {
    const seen: number[] = [];
    await collect(
      pcre('a(?C1)b', '', { callout: ({ position }) => void seen.push(position) }).findAllIn('--ab'),
    );
    expect(seen).toEqual([3]);
  });
});

test('an unbounded lookbehind reads back as far as maxBuffered, and never misses a match', async () => {
  const input = () => ['<', ...repeated('a'.repeat(1000), 50, 'x')];
  const re = new PCRE('(?<=<a+)x');
  expect(await places(re.findAllIn(input()))).toEqual(['50001:x']);
  await expect(collect(re.findAllIn(input(), { maxBuffered: 10_000 }))).rejects.toMatchObject(tooLarge);
  const near = repeated(Buffer.alloc(1000, '-'), 50, Buffer.from(`<${'a'.repeat(5000)}`), Buffer.from('x'));
  expect(await places(new BytePCRE(re).findAllIn(near, { maxBuffered: 10_000 }))).toEqual(['55001:x']);
});

test('positions go beyond 32 bits, in flat memory', async () => {
  unloadCore();
  const source = repeated(Buffer.alloc(2 ** 20, '-'), 4200, Buffer.from('-needle'));
  const [match] = await collect(new BytePCRE('ne+dle', 'd').findAllIn(source));
  expect([match.index, match.indices?.[0][1]]).toEqual([4200 * 2 ** 20 + 1, 4200 * 2 ** 20 + 7]);
  expect(core().bytes.length).toBeLessThan(2 ** 23);
});

describe('the source', () => {
  test('is read no faster than matches are taken, and closed when the loop is left', async () => {
    const { state, source } = watched(repeated('a ', Infinity));
    let taken = 0;
    for await (const match of new PCRE('a').findAllIn(source)) {
      expect([state.read, match.index]).toEqual([++taken, 2 * taken - 2]);
      if (taken === 3) break;
    }
    expect(state.isClosed).toBe(true);
  });

  test('is closed when no match can follow, and after an error of the search', async () => {
    const anchored = watched(repeated('ab', Infinity));
    expect(await places(new PCRE('^a').findAllIn(anchored.source))).toEqual(['0:a']);
    const failing = watched(repeated('a'.repeat(40) + '!', Infinity));
    const re = new PCRE('(a+)+\\1b', '', { matchLimit: 1000 });
    await expect(collect(re.findAllIn(failing.source))).rejects.toMatchObject({ limit: 'match' });
    expect([anchored.state.isClosed, failing.state.isClosed]).toEqual([true, true]);
  });

  test('has its errors passed on', async () => {
    const broken = new Readable({ read: () => broken.destroy(new Error('disk on fire')) });
    await expect(collect(new BytePCRE('a').findAllIn(broken))).rejects.toThrow('disk on fire');
  });

  test('may be a web stream, also one that is not iterable', async () => {
    const body = () => new Response('one two').body as ReadableStream<Uint8Array>;
    const re = new BytePCRE('t\\w+');
    for (const source of [body(), { getReader: () => body().getReader() }]) {
      expect((await collect(re.findAllIn(source)))[0][0]).toEqual(new TextEncoder().encode('two'));
    }
  });

  test('must give the right kind of chunk', async () => {
    await expect(collect(new PCRE('a').findAllIn([Buffer.from('a')] as never))).rejects.toThrow(
      /string.*BytePCRE/,
    );
    await expect(collect(new BytePCRE('a').findAllIn(['a'] as never))).rejects.toThrow(/Uint8Array.* PCRE/);
    expect(() => new PCRE('a').findAllIn(7 as never)).toThrow('the source must be');
    expect(() => new PCRE('a').findAllIn([], { start: 1 } as never)).toThrow("unknown option 'start'");
  });

  test('may take longer than the timeout', async () => {
    vi.useFakeTimers();
    function* slow() {
      for (const chunk of 'aab') {
        vi.advanceTimersByTime(1000);
        yield chunk;
      }
    }
    expect(await places(new PCRE('a+b', '', { timeout: 50 }).findAllIn(slow()))).toEqual(['0:aab']);
  });
});

test('calls of next that overlap are answered in order', async () => {
  const matches = new PCRE('\\d').findAllIn(['12', '', '3']);
  const results = await Promise.all(Array.from({ length: 4 }, () => matches.next()));
  expect(results.map(({ value }) => value?.[0])).toEqual(['1', '2', '3', undefined]);
});

describe('substituteIn', () => {
  const joined = async (pieces) => (await collect(pieces)).join('');

  test('passes on what is settled, and without g all that follows the first match', async () => {
    expect(await collect(new PCRE('\\d+').substituteIn(['a1', '2b3', 'c4'], '<$0>'))).toEqual([
      'a',
      '<12>b3',
      'c4',
    ]);
  });

  test('takes a function, which sees positions in the stream', async () => {
    expect(await joined(new PCRE('b', 'g').substituteIn('aaaaaaabab', ({ index }) => `${index}`))).toBe(
      'aaaaaaa7a9',
    );
  });

  test('keeps the whole input for a template that quotes it', async () => {
    expect(await joined(new PCRE('-').substituteIn('abcde-fg', "[$`|$']"))).toBe('abcde[abcde|fg]fg');
    await expect(
      joined(new PCRE('-').substituteIn('abcde-fg', '$_', { maxBuffered: 4 })),
    ).rejects.toMatchObject(tooLarge);
  });
});

describe.each(['jit', 'interpreter'] as const)('long chunks of text on the %s', (engine) => {
  // Runs of every length up to more than a chunk, so that what is held ends anywhere in the next.
  const runs = [1, 3000, 17, 4095, 4096, 4097, 9000, 2, 45_000, 5, 12_000, 700];
  const text = runs
    .map((length, i) => `<${'a😀'.repeat(length).slice(0, 3 * Math.ceil(length / 3))}>${i}\r\n`)
    .join('');
  const sources = ['<[^>]*>', String.raw`\d\R|😀>`, String.raw`(?<=a😀)>\d+`, String.raw`\X`];

  test.each(engine === 'jit' ? [...sources, String.raw`(?<=<(?:a😀){1400,})>`] : sources)(
    '%s',
    async (source) => {
      const re = new PCRE(source, 'gu', { engine });
      const places = (matches) => matches.map((match) => `${match.index}+${match[0].length}`).join();
      const expected = places([...re.findAll(text)]);
      expect(expected).not.toBe('');
      for (const sizes of [[16_385], [20_001, 7, 17_000]]) {
        expect(places(await collect(re.findAllIn(cut(text, sizes))))).toBe(expected);
        expect((await collect(re.substituteIn(cut(text, sizes), '[$0]'))).join('')).toBe(
          re.substitute(text, '[$0]'),
        );
      }
    },
  );
});

test.each(['jit', 'interpreter'] as const)(
  'no match starts at a stray byte that opens a chunk, on the %s',
  async (engine) => {
    const chunks = [Buffer.of(0xc0, 0x80), Buffer.from('\x80aaa', 'latin1'), Buffer.of(0x80)];
    const matches = await collect(new BytePCRE('()*|.', 'u', { engine }).findAllIn(chunks));
    expect(matches.map((match) => match.index)).toEqual([0, 3, 3, 4, 4, 5, 5, 7]);
  },
);

test.each(['jit', 'interpreter'] as const)('no piece splits a pair, on the %s', async (engine) => {
  for (const chunks of [
    ['a😀', ' b'],
    ['a\ud83d', '\ude00!', '😀'],
  ]) {
    const re = new PCRE(String.raw`\S!|b`, 'g', { engine });
    const pieces = await collect(re.substituteIn(chunks, '<$0>'));
    const whole = re.substitute(chunks.join(''), '<$0>');
    expect(Buffer.concat(pieces.map((piece) => Buffer.from(piece)))).toEqual(Buffer.from(whole));
  }
});

test.each(['jit', 'interpreter'] as const)(
  'marks stream on the %s, and a backtracking verb says why it does not',
  async (engine) => {
    const search = (source: string) =>
      collect(
        new PCRE(source, 'm', { engine }).findAllIn(repeated('INFO fine\n', 100, 'WARN'), {
          maxBuffered: 50,
        }),
      );
    expect((await search('^ERROR(*:e)|^WARN(*:w)')).map(({ mark, index }) => [mark, index])).toEqual([
      ['w', 1000],
    ]);
    await expect(search('^ERROR(*SKIP)x|^WARN')).rejects.toThrow('because of a backtracking verb');
  },
);
