// What can be known of a pattern's matches without running it, as plain data.
import type { RoughSet } from '../core/rough-set.js';
import type { Approach } from './traits.js';

/** Where a pattern's matches can start. */
export const enum Habit {
  /** Wherever an attempt succeeds, no matter where the search began. So attempts can be made one by one. */
  ROAMING,
  /** Only where the search does. */
  PINNED,
  /** Only a search can tell, but where that begins matters to its first attempt alone, as with `\G`. */
  SEARCHING,
  /** Only a search can tell, and no search says anything about another, as with `(*SKIP)`. */
  ERRATIC,
}

/** How the literals of one clause lead to the starts of matches. */
export interface Guide {
  /** Its index among the clauses. */
  readonly clause: number;
  /** From the end of a literal back to the earliest start, and the fewest units on that way. */
  readonly approach: Approach;
  readonly least: number;
}

export interface Profile {
  /**
   * A subject must hold one literal of each: for `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. They are
   * folded, and the rarest clause comes first. With none, any subject may match.
   */
  readonly clauses: readonly (readonly string[])[];
  readonly habit: Habit;
  /** Only a roaming pattern has one. */
  readonly guide: Guide | undefined;
  /** From the index of a match back to the earliest attempt that can have given it. It is empty but for `\K`. */
  readonly unkept: Approach;
}

export const NO_PROFILE: Profile = { clauses: [], habit: Habit.ERRATIC, guide: undefined, unkept: [] };

/** What the unit before the start of a match can be, and the three from there on. */
export type Opening = readonly RoughSet[];

/** Beyond this length, a literal that turns up does so because it is meant, not by chance. */
const TELLING_LENGTH = 12;

/** A guess at the share of subjects that hold a literal. Only its order matters. */
export function chanceOf(literal: string): number {
  return 1 / (1 << (2 * Math.min(literal.length, TELLING_LENGTH)));
}
