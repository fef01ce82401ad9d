// What a search returns.
import { readMark } from '../core/strings.js';

/** A match. Its ends hold for good, and its groups and its mark until the library is next used. */
export class Hit {
  readonly isHit = true;
  readonly start: number;
  readonly end: number;

  /** @param at Where its record is among the core's `words`: a start and an end for each group, and then the mark. */
  constructor(
    private readonly words: Int32Array,
    private readonly at: number,
    /** Whether the subject has ended before the match could. */
    readonly isPartial: boolean,
  ) {
    this.start = words[at];
    this.end = words[at + 1];
  }

  /** It is -1 if the group is unset. */
  startOf(group: number): number {
    return this.words[this.at + 2 * group];
  }

  endOf(group: number): number {
    return this.words[this.at + 2 * group + 1];
  }

  /** The first of some groups that is set, or -1. */
  firstSet(groups: readonly number[]): number {
    for (const group of groups) if (this.startOf(group) >= 0) return group;
    return -1;
  }

  /** The last mark on the path that matched, in a pattern with so many groups. */
  mark(groupCount: number): string | undefined {
    const address = this.words[this.at + 2 * groupCount + 2];
    return address === 0 ? undefined : readMark(address);
  }
}

export class Miss {
  readonly isHit = false;

  /** @param mark The last that the search passed. */
  constructor(readonly mark: string | undefined) {}
}

export type Outcome = Hit | Miss;

export const NO_MATCH = new Miss(undefined);
/** Under `Open.BEGIN`, a lookbehind needs what comes before the subject. */
export const NEEDS_EARLIER = new Miss(undefined);
