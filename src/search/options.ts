import { Open, Pcre2 } from '../core/constants.js';

// The options of a search are PCRE2's, and those of `Open` for a subject that is a part of a stream.
export const OPEN = Open.BEGIN | Open.END;
export const PARTIAL = Pcre2.PARTIAL_HARD | Pcre2.PARTIAL_SOFT;
export const MAY_GO_ON = Pcre2.PARTIAL_HARD | Open.END;
/** As a signed integer, which is how hosts keep it cheapest. */
export const ANCHORED = Pcre2.ANCHORED | 0;
/** Those that only rule matches out. */
export const NARROWING = Pcre2.NOTBOL | Pcre2.NOTEOL | Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART;

/** The options for a part of a subject that goes on. Under `NOTEOL`, PCRE2 would fail a `$` at its edge, and not wait. */
export const beforeMore = (options: number): number => options & ~Pcre2.NOTEOL;
