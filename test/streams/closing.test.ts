import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { PatternSet, PCRE } from '../../src/index.js';
import { collect } from './compare.js';

const ENDED = { value: undefined, done: true };
const turn = () => new Promise(setImmediate);

/** Sources that give one chunk without a match, and then wait for ever. */
const LIVE_SOURCES = {
  'a Node stream'() {
    const source = new PassThrough({ encoding: 'utf8' });
    source.write('-');
    return { source, isClosed: () => source.destroyed };
  },
  'a web stream'() {
    const cancel = vi.fn();
    const source = new ReadableStream({ start: (controller) => controller.enqueue('-'), cancel });
    return { source, isClosed: () => cancel.mock.calls.length === 1 && !source.locked };
  },
  'an async iterator'() {
    const next = vi.fn(() => new Promise(() => undefined)).mockResolvedValueOnce({ value: '-' });
    const close = vi.fn(async () => ENDED);
    const source = { [Symbol.asyncIterator]: () => ({ next, return: close }) };
    return { source, isClosed: () => close.mock.calls.length === 1 };
  },
};

describe.each([
  ['findAllIn', (source) => new PCRE('a').findAllIn(source)],
  ['substituteIn', (source) => new PCRE('-', 'g').substituteIn(source, '')],
  ["a set's scanIn", (source) => new PatternSet(['a']).scanIn(source)],
  ["a set's substituteIn", (source) => new PatternSet(['-']).substituteIn(source, '')],
])('%s', (_, open: (source) => AsyncIterableIterator<unknown>) => {
  describe.each(Object.entries(LIVE_SOURCES))('closes %s', (_, make) => {
    test('before the first next', async () => {
      const { source, isClosed } = make();
      const results = open(source);
      expect([await results.return?.(), await results.next(), isClosed()]).toEqual([ENDED, ENDED, true]);
    });

    test('while a next waits', async () => {
      const { source, isClosed } = make();
      const results = open(source);
      const waiting = results.next();
      await turn();
      expect(isClosed()).toBe(false);
      expect([await results.return?.(), await waiting, isClosed()]).toEqual([ENDED, ENDED, true]);
    });

    test('when a Readable made of it is destroyed', async () => {
      const { source, isClosed } = make();
      const readable = Readable.from(open(source)).resume();
      await turn();
      readable.destroy();
      await turn();
      expect(isClosed()).toBe(true);
    });
  });
});

describe('a web stream', () => {
  const re = new PCRE('a');

  test('that is done is let go', async () => {
    const source = new ReadableStream({ start: (controller) => controller.close() });
    expect([await collect(re.findAllIn(source)), source.locked]).toEqual([[], false]);
  });

  test('that has failed passes its error on, and is let go', async () => {
    const source = new ReadableStream({ start: (controller) => controller.error(new Error('lost')) });
    await expect(collect(re.findAllIn(source))).rejects.toThrow('lost');
    expect(source.locked).toBe(false);
  });

  test('that is locked is refused, and stays with its reader', async () => {
    const source = new ReadableStream({ start: (controller) => controller.enqueue('a') });
    const reader = source.getReader();
    await expect(collect(re.findAllIn(source))).rejects.toThrow('locked');
    expect((await reader.read()).value).toBe('a');
  });
});

test("a next that is made in a result's callback does not overtake one that is queued", async () => {
  const matches = new PCRE(String.raw`\d`).findAllIn(['123 ']);
  const third = matches.next().then(() => matches.next());
  const second = matches.next();
  expect([(await second).value[0], (await third).value[0]]).toEqual(['2', '3']);
});
