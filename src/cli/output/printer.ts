import type { Path } from '../../glob/path.js';
import type { Lines } from '../lines.js';
import type { Matches, Pieces } from '../match/passage.js';

/** A line to print or, under `-M`, lines that matches tie together. */
export interface Excerpt extends Lines {
  /** The number of the first, from 1. It is right only if the output shows it. */
  readonly line: number;
  readonly matches: (() => Matches) | undefined;
  readonly pieces?: Pieces;
}

/** Words the results, and writes them. */
export interface Printer {
  /** The calls that follow are about this file. */
  enter(path: Path): void;
  selected(excerpt: Excerpt): void;
  /** A line that is shown though it is not selected. */
  context(excerpt: Excerpt): void;
  /** What stands between lines that are not neighbours, where context is asked for. */
  gap(): void;
  count(count: number): void;
  name(): void;
  binaryMatch(): void;
}
