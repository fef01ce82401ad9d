import type { Block, Lines } from '../lines.js';
import type { Hit } from './hits.js';

/** The matches in some lines. Their text is `subject.slice(start, end)`, and it outlasts the block. */
export interface Matches {
  readonly subject: string;
  readonly start: number;
  readonly end: number;
  /** They may be found only as they are asked for, so iterating can reach a limit. */
  readonly hits: Iterable<Hit>;
}

/** Where in their block the parts of a line lie that are printed alone or in colour. */
export type Pieces = readonly { readonly start: number; readonly end: number }[];

/** A line that matches or, under `-M`, lines that matches tie together. */
export interface Matched extends Lines {
  readonly kind: 'matched';
  /** Decodes the lines, so it is called only for output that shows the matches. */
  readonly matches: () => Matches;
  /** Present if they are known without decoding. */
  readonly pieces?: Pieces;
}

export interface Unmatched extends Lines {
  readonly kind: 'unmatched';
}

/** A search reached a limit, so whether the line matches is not known. */
export interface Failed extends Lines {
  readonly kind: 'failed';
  readonly reason: string;
}

export type Passage = Matched | Unmatched | Failed;

/** Divides one file into passages, in order and with no gap. Each is good until the searcher's next call. */
export interface Searcher {
  /** In place of `write`: how many of the lines match, if that can be told without going through them. */
  count?(block: Block): number | undefined;
  write(block: Block): Iterable<Passage>;
  /** What can be decided now, since no more input is at hand. */
  pause(): Iterable<Passage>;
  /** @param block The file's last lines. */
  end(block: Block): Iterable<Passage>;
}
