import type { Hit } from '../search/hits.js';
import type { Lines } from '../search/passage.js';

/** Words the results for one file. Text comes in pieces, since one line may hold millions of matches. */
export interface Printer {
  selected(lines: Lines, hits: Iterable<Hit>): Iterable<string>;
  /** Lines that only `--passthru` shows. */
  passed(lines: Lines): Iterable<string>;
  count(count: number): string;
  name(): string;
  binaryMatch(): string;
}
