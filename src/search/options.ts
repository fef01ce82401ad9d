import { Pcre2 } from '../core/constants.js';

/** Options of a search that PCRE2 has no bit for. They share a word with its own. */
export const enum Own {
  /** The caller asks only whether there is a match, and may be given `SOMEWHERE` in place of a record. */
  EXISTENCE = 1 << 8,
}

export const PARTIAL = Pcre2.PARTIAL_HARD | Pcre2.PARTIAL_SOFT;

export const NO_MATCH = -1;
export const SOMEWHERE = -2;
/** A way to search has declined, and the next is to be tried. */
export const UNDECIDED = -3;
