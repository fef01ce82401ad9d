// What a search returns.
import { readMark } from '../core/strings.js';

/** A match. One that a search has given holds until the library is next used. */
export class Hit {
  readonly isHit = true;
  start = 0;
  end = 0;

  /** @param at Where its record is among the core's `words`: a start and an end for each group, and then the mark. */
  constructor(
    private words: Int32Array,
    private at: number,
    /** Whether the subject has ended before the match could. */
    readonly isPartial: boolean,
  ) {
    this.moveTo(words, at);
  }

  moveTo(words: Int32Array, at: number): this {
    // To store an object costs more than to compare it.
    if (this.words !== words) this.words = words;
    this.at = at;
    this.start = words[at];
    this.end = words[at + 1];
    return this;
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

/** The record of a match that has no groups and no mark. */
const bareRecord = /* @__PURE__ */ new Int32Array(3);
const bare = /* @__PURE__ */ new Hit(bareRecord, 0, false);
const latest = /* @__PURE__ */ new Hit(bareRecord, 0, false);

/** The match whose record is among the core's `words`. All share one object, as making one costs a tenth of a short search. */
export function hitAt(words: Int32Array, at: number): Hit {
  return latest.moveTo(words, at);
}

export function hitBetween(start: number, end: number): Hit {
  bare.start = bareRecord[0] = start;
  bare.end = bareRecord[1] = end;
  return bare;
}

/** Lets go of the core's memory. */
export function forgetHit(): void {
  latest.moveTo(bareRecord, 0);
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
