import { isObject } from '../arguments/coerce.js';
import { describe } from '../arguments/validate.js';
import type { WebStream } from './types.js';

export interface Reading {
  readonly done?: boolean;
  readonly value?: unknown;
}

/** A source of chunks. It is not touched before it is read or closed. */
export interface Inlet {
  read(): Promise<Reading>;
  /** It may be called at any time, also while a `read` waits. */
  close(): Promise<void>;
}

export function inletFor(source: unknown): Inlet {
  // Only its reader can cancel a web stream while that waits.
  if (isObject(source) && 'getReader' in source) return new WebInlet(source as WebStream<unknown>);
  const object = Object(source) as AnyIterable;
  if (Symbol.asyncIterator in object || Symbol.iterator in object) return new IterableInlet(object);
  throw new TypeError(`the source must be an iterable or a stream, not ${describe(source)}`);
}

class WebInlet implements Inlet {
  private reader: ReturnType<WebStream<unknown>['getReader']> | undefined = undefined;

  constructor(private readonly stream: WebStream<unknown>) {}

  read(): Promise<Reading> {
    return (this.reader ??= this.stream.getReader()).read();
  }

  async close(): Promise<void> {
    const reader = this.reader ?? this.stream.getReader();
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

type AnyIterable = Partial<Iterable<unknown> & AsyncIterable<unknown> & { destroy(): unknown }>;

class IterableInlet implements Inlet {
  private iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined = undefined;
  /** Whether the iterator has given a chunk and waits to be asked for the next, or will give no more. */
  private state: 'busy' | 'paused' | 'ended' = 'busy';

  constructor(private readonly source: AnyIterable) {}

  async read(): Promise<Reading> {
    this.state = 'busy';
    try {
      const { done, value } = (await this.open().next()) as Reading;
      this.state = done ? 'ended' : 'paused';
      return { done, value: Symbol.asyncIterator in this.source ? value : await value };
    } catch (error) {
      if (this.state === 'busy') this.state = 'ended';
      throw error;
    }
  }

  async close(): Promise<void> {
    const { source, state } = this;
    if (state === 'ended') return;
    const isWaiting = state === 'busy' && this.iterator !== undefined;
    const returned = Promise.resolve(this.open().return?.());
    // The iterator of a Node stream is a generator, which cleans up only from a pause.
    if (state === 'busy' && typeof source.destroy === 'function') source.destroy();
    if (isWaiting) returned.catch(() => undefined);
    else await returned;
  }

  private open(): Iterator<unknown> | AsyncIterator<unknown> {
    const { source } = this;
    return (this.iterator ??=
      source[Symbol.asyncIterator]?.() ?? (source as Iterable<unknown>)[Symbol.iterator]());
  }
}
