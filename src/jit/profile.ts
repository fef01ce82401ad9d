// What can be known of a pattern's matches without running it, as plain data.
import { PatternFlag, Pcre2, Uses } from '../core/constants.js';
import type { RoughSet } from '../core/rough-set.js';
import type { Approach } from './traits.js';
import type { Compiled } from './tree-of.js';

/** Where a pattern's matches can start. */
export const enum Habit {
  /** Wherever an attempt succeeds, no matter where the search began. So attempts can be made one by one. */
  ROAMING,
  /** Only where the search does. */
  PINNED,
  /** Only a search can tell, as with `\K` or a leading `.*`, but what fails in it fails in all later ones. */
  STEADY,
  /** The same, except for the first attempt of each search, as with `\G`. */
  SEARCHING,
  /** Only a search can tell, and no search says anything about another, as with `(*SKIP)`. */
  ERRATIC,
}

/**
 * A subject must hold one literal of each: for `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. They are
 * folded, and the rarest clause comes first. With none, any subject may match.
 */
export type Clauses = readonly (readonly string[])[];

/** How the literals of one clause lead to the starts of matches. */
export interface Guide {
  /** Its index among the clauses. */
  readonly clause: number;
  /** From the end of a literal back to the earliest start, and the fewest units on that way. */
  readonly approach: Approach;
  readonly least: number;
}

/** What bounds the index of a match that a `\K` has moved. */
export interface Keeping {
  /** From that index back to the earliest attempt that can have given it. */
  readonly unkept: Approach;
  /** If all before the `\K` is one run, as in `\w+\K;`, the most units that it needs. Attempts in it end alike. */
  readonly run: number | undefined;
  /** The rarest units that follow the `\K` in every match, and the way from them back to it. */
  readonly landmark: { readonly units: RoughSet; readonly approach: Approach } | undefined;
}

export interface Profile {
  readonly clauses: Clauses;
  readonly habit: Habit;
  /** It leads to the starts of attempts. Only a pattern whose attempts can be made one by one has it. */
  readonly guide: Guide | undefined;
  readonly keeping: Keeping | undefined;
}

export const NO_PROFILE: Profile = {
  clauses: [],
  habit: Habit.ERRATIC,
  guide: undefined,
  keeping: undefined,
};

/** What the unit before the index of a match can be, and the three from there on. */
export type Opening = readonly RoughSet[];

/** The habit, where what PCRE2 knows of a pattern is enough to tell it. */
export function evidentHabit(compiled: Compiled): Habit | undefined {
  const { flags, features, options, newline } = compiled.facts;
  if (flags & PatternFlag.HASACCEPT) return Habit.ERRATIC;
  const keeps = (flags & PatternFlag.HASBSK) !== 0;
  const isPlain =
    !(features & (Uses.SEARCH_ANCHOR | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN)) &&
    !(options & Pcre2.FIRSTLINE) &&
    !(flags & PatternFlag.NE_ATST_SET);
  if (options & Pcre2.ANCHORED) {
    // PCRE2 anchors a pattern by itself only if no later attempt could succeed.
    if (isPlain && !(compiled.prepared.settings.options & Pcre2.ANCHORED))
      return keeps ? undefined : Habit.STEADY;
    return keeps ? Habit.ERRATIC : Habit.PINNED;
  }
  const mayBeEmpty = flags & PatternFlag.MATCH_EMPTY || features & Uses.CALLOUT;
  const triesEverywhere = newline === Pcre2.NEWLINE_LF && !(compiled.readsUtf8 && mayBeEmpty);
  return isPlain && triesEverywhere && !keeps ? Habit.ROAMING : undefined;
}

/** Beyond this length, a literal that turns up does so because it is meant, not by chance. */
const TELLING_LENGTH = 12;

/** A guess at the share of subjects that hold a literal. Only its order matters. */
export function chanceOf(literal: string): number {
  return 1 / (1 << (2 * Math.min(literal.length, TELLING_LENGTH)));
}
