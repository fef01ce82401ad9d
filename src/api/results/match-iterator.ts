import type { PCREMatch } from './match-array.js';

export interface MatchSource<Match = PCREMatch> {
  /** It is not called again after it has given null. */
  nextMatch(): Match | null;
}

/** What `matchAll` and `findAll` return. A generator would cost more than the search for a match does. */
export class MatchIterator<Match = PCREMatch> {
  #source: MatchSource<Match> | undefined;
  declare [Symbol.iterator]: () => this;

  constructor(source: MatchSource<Match>) {
    this.#source = source;
  }

  next(): IteratorResult<Match, undefined> {
    const value = this.#source?.nextMatch() ?? undefined;
    if (value === undefined) this.#source = undefined;
    return { value, done: value === undefined } as IteratorResult<Match, undefined>;
  }

  static {
    // This is where hosts keep `Symbol.iterator`, and helpers such as `map` and `toArray`.
    const iteratorPrototype = Reflect.getPrototypeOf(Object.getPrototypeOf([].values()) as object);
    Object.setPrototypeOf(this.prototype, iteratorPrototype);
    Object.defineProperty(this.prototype, Symbol.toStringTag, {
      value: 'RegExp String Iterator',
      configurable: true,
    });
  }
}
