import type { Hit } from './hits.js';

/** Whole lines, which are `subject.slice(start, end)`. That leaves out the last one's line feed. */
export interface Lines {
  readonly subject: string;
  readonly start: number;
  readonly end: number;
  /** The number of the first, from 1. */
  readonly line: number;
}

/** A line that matches or, under `-M`, lines that matches tie together. */
export interface Matched extends Lines {
  readonly kind: 'matched';
  /** They may be found only as they are asked for, so iterating can reach a limit. */
  readonly hits: Iterable<Hit>;
}

export interface Unmatched extends Lines {
  readonly kind: 'unmatched';
}

/** A search reached a limit, so whether the line matches is not known. */
export interface Failed {
  readonly kind: 'failed';
  readonly line: number;
  readonly reason: string;
}

export type Passage = Matched | Unmatched | Failed;

/** Divides one file into passages, in order. */
export interface Searcher {
  /** @param block Whole lines, each with its line feed. */
  write(block: string): Iterable<Passage>;
  /** What can be decided now, since no more input is at hand. */
  pause(): Iterable<Passage>;
  /** @param block The file's last lines. The very last may lack its line feed. */
  end(block: string): Iterable<Passage>;
}
