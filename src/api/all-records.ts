import type { Matcher } from '../search/matcher.js';
import { NO_MATCH, UNDECIDED } from '../search/options.js';
import { workspace } from '../search/workspace.js';
import { Scan } from '../search/scan.js';

export interface Records {
  /** The record of the next match, or `NO_MATCH`. */
  next(): number;
}

/** Records that were all written at once. */
class Row implements Records {
  private record = 0;
  private left = 0;
  private stride = 0;

  startAt(first: number, count: number, stride: number): this {
    this.record = first - stride;
    this.left = count;
    this.stride = stride;
    return this;
  }

  next(): number {
    return this.left-- > 0 ? (this.record += this.stride) : NO_MATCH;
  }
}

const row = new Row();

/** All matches in a text, for a caller that takes them with no other use of the library between. */
export function allRecords(matcher: Matcher, text: string, options: number): Records {
  const count = options === 0 ? matcher.searchToEnd(text) : UNDECIDED;
  if (count === UNDECIDED) return new Scan(matcher, text, 0, options);
  return row.startAt(workspace().lineRecord >> 2, count, matcher.program.recordWords);
}
