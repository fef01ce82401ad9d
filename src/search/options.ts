import { Pcre2 } from '../core/constants.js';

/** Options of a search that PCRE2 has no bit for. They share a word with its own. */
export const enum Own {
  /** The caller asks only whether there is a match, and may be given `SOMEWHERE` in place of a record. */
  EXISTENCE = 1 << 8,
  /** The subject is a part of a stream, which goes on at that side. */
  OPEN_BEGIN = 1 << 9,
  OPEN_END = 1 << 10,
  ALL = EXISTENCE | OPEN_BEGIN | OPEN_END,
}

export const PARTIAL = Pcre2.PARTIAL_HARD | Pcre2.PARTIAL_SOFT;
export const MAY_GO_ON = Pcre2.PARTIAL_HARD | Own.OPEN_END;
/** Under any of these, there may be more to the subject. */
export const UNFINISHED = PARTIAL | Own.OPEN_BEGIN | Own.OPEN_END;

export const NO_MATCH = -1;
export const SOMEWHERE = -2;
/** A way to search has declined, and the next is to be tried. */
export const UNDECIDED = -3;
/** Under `OPEN_BEGIN`, a lookbehind needs what comes before the subject. */
export const NEEDS_EARLIER = -4;
