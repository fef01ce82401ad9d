import type { SearchOptions } from '../arguments/search-options.js';
import type { PCREMatch } from '../results/match-array.js';
import type { SubstituteOptions } from '../substitute/substitute.js';

/** The part of a web stream that is used where it is not iterable. */
export interface WebStream<Chunk> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Input in chunks, such as a Node or web stream. */
export type Source<Chunk> = Iterable<Chunk> | AsyncIterable<Chunk> | WebStream<Chunk>;

/** A match in a stream. Its positions count from the start of that, and it has no `input`. */
export type InStream<Match extends readonly unknown[]> = Match[number][] &
  Pick<Match, MatchField & keyof Match>;
type MatchField = 0 | 'index' | 'groups' | 'indices' | 'mark';

export interface StreamOptions extends Omit<SearchOptions, 'start' | 'offsetLimit'> {
  /** The most units that are kept for an attempt that is not decided yet. The default is 64 Mi. */
  readonly maxBuffered?: number;
}

export interface SubstituteInOptions<Match extends readonly unknown[] = PCREMatch, Text = string>
  extends
    StreamOptions,
    Omit<SubstituteOptions<InStream<Match>, Text>, 'start' | 'offsetLimit' | 'partial'> {}
