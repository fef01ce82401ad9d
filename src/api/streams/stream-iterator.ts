/**
 * Gives what `take` has, and asks `rounds` for more input when it has nothing. An async generator would do, at
 * three times the cost for each value.
 */
export class StreamIterator<Value> implements AsyncIterableIterator<Value> {
  declare [Symbol.asyncIterator]: () => this;
  readonly #rounds: AsyncGenerator<void>;
  readonly #take: () => Value | null;
  /** Whether `rounds` has paused, so that there may be values to take. */
  #isReady = false;
  #waiting: Promise<unknown> | undefined = undefined;

  constructor(rounds: AsyncGenerator<void>, take: () => Value | null) {
    this.#rounds = rounds;
    this.#take = take;
  }

  next(): Promise<IteratorResult<Value, undefined>> {
    if (this.#waiting !== undefined) return this.#afterWaiting(() => this.next());
    try {
      const value = this.#isReady ? this.#take() : null;
      if (value !== null) return Promise.resolve({ value, done: false });
    } catch (error) {
      return this.throw(error);
    }
    return (this.#waiting = this.#refill());
  }

  async return(): Promise<IteratorResult<Value, undefined>> {
    if (this.#waiting !== undefined) return this.#afterWaiting(() => this.return());
    this.#isReady = false;
    await this.#rounds.return(undefined);
    return { value: undefined, done: true };
  }

  async throw(error: unknown): Promise<never> {
    this.#isReady = false;
    await this.#rounds.throw(error);
    throw error;
  }

  async #refill(): Promise<IteratorResult<Value, undefined>> {
    try {
      while ((this.#isReady = !(await this.#rounds.next()).done)) {
        const value = this.#take();
        if (value !== null) return { value, done: false };
      }
      return { value: undefined, done: true };
    } catch (error) {
      return await this.throw(error);
    } finally {
      this.#waiting = undefined;
    }
  }

  #afterWaiting<Result>(step: () => Promise<Result>): Promise<Result> {
    return (this.#waiting as Promise<unknown>).then(step, step);
  }

  static {
    // This is where hosts keep `Symbol.asyncIterator`, and whatever else all async iterators have.
    const generatorPrototype = Reflect.getPrototypeOf(async function* () {}.prototype as object) as object;
    Object.setPrototypeOf(this.prototype, Reflect.getPrototypeOf(generatorPrototype));
  }
}
