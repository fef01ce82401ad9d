import { type Inlet, inletFor } from './inlet.js';
import type { StreamBuffer } from './stream-buffer.js';

/** What searches a stream, for a pattern or a set. */
export interface StreamSearch {
  readonly buffer: StreamBuffer;
  /** No attempt before this place in the stream is undecided. It is `Infinity` if nothing more is searched for. */
  readonly settled: number;
  /** Turns to what the buffer has now. */
  catchUp(): void;
  /** Throws if too much is undecided. A set sees to that for each rule, as it searches. */
  checkBuffer?(): void;
}

type Result<Value> = IteratorResult<Value, undefined>;

interface Request<Value> {
  resolve(result: Result<Value>): void;
  reject(error: unknown): void;
}

const ended = (): Result<never> => ({ value: undefined, done: true });

/**
 * Gives the values of a search, and feeds it when it has none. An async generator would cost three times as much for
 * each value, and could not be ended while it waits.
 */
export class StreamIterator<Value> implements AsyncIterableIterator<Value> {
  declare [Symbol.asyncIterator]: () => this;
  readonly #inlet: Inlet;
  readonly #search: StreamSearch;
  readonly #nextValue: () => Value | null;
  readonly #readsToEnd: boolean;
  /** The calls of `next` that wait, in order. */
  readonly #requests: Request<Value>[] = [];
  /** The parts of the latest chunk that have not been appended. */
  #parts: unknown[] = [];
  /** Whether the search may have values to take. */
  #isReady = false;
  /** Present once it has ended. */
  #closing: Promise<void> | undefined = undefined;

  /**
   * @param nextValue It gives null when the buffer decides no more.
   * @param readsToEnd Whether the rest of the stream is of use once no further match can come.
   */
  constructor(source: unknown, search: StreamSearch, nextValue: () => Value | null, readsToEnd: boolean) {
    this.#inlet = inletFor(source);
    this.#search = search;
    this.#nextValue = nextValue;
    this.#readsToEnd = readsToEnd;
  }

  next(): Promise<Result<Value>> {
    try {
      const value = this.#requests.length === 0 ? this.#take() : null;
      if (value !== null) return Promise.resolve({ value, done: false });
    } catch (error) {
      return this.throw(error);
    }
    return new Promise((resolve, reject) => {
      if (this.#requests.push({ resolve, reject }) === 1) void this.#serve();
    });
  }

  async return(): Promise<Result<Value>> {
    const isFirst = this.#closing === undefined;
    for (const request of this.#requests.splice(0)) request.resolve(ended());
    await (isFirst ? this.#close() : this.#close().catch(() => undefined));
    return ended();
  }

  async throw(error: unknown): Promise<never> {
    await this.return().catch(() => undefined);
    throw error;
  }

  async #serve(): Promise<void> {
    const requests = this.#requests;
    while (requests.length > 0) {
      try {
        const value = this.#take();
        if (value !== null) requests.shift()?.resolve({ value, done: false });
        else if (this.#closing !== undefined) requests.shift()?.resolve(ended());
        else await this.#feed();
      } catch (error) {
        await this.#close().catch(() => undefined);
        requests.shift()?.reject(error);
      }
    }
  }

  #take(): Value | null {
    if (!this.#isReady) return null;
    const search = this.#search;
    const value = this.#nextValue();
    if (value !== null) return value;
    this.#isReady = false;
    if (search.buffer.isOpen) {
      search.checkBuffer?.();
      search.buffer.release(search.settled);
    }
    return null;
  }

  async #feed(): Promise<void> {
    const search = this.#search;
    const { buffer } = search;
    if (!buffer.isOpen || (search.settled === Infinity && !this.#readsToEnd)) return this.#close();
    if (this.#parts.length === 0) {
      const { done, value } = await this.#inlet.read();
      if (this.#closing !== undefined) return;
      if (done) buffer.close();
      else this.#parts = [...buffer.partsOf(value)];
    }
    // Only the end of the stream leaves no part.
    this.#isReady = this.#parts.length === 0 || buffer.append(this.#parts.shift(), search.settled);
    if (this.#isReady) search.catchUp();
  }

  #close(): Promise<void> {
    this.#isReady = false;
    return (this.#closing ??= this.#inlet.close());
  }

  static {
    // This is where hosts keep `Symbol.asyncIterator`, and whatever else all async iterators have.
    const generatorPrototype = Reflect.getPrototypeOf(async function* () {}.prototype as object) as object;
    Object.setPrototypeOf(this.prototype, Reflect.getPrototypeOf(generatorPrototype));
  }
}
