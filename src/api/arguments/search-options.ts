import { Pcre2 } from '../../core/constants.js';
import type { Subject } from '../../search/subject.js';
import type { Pattern } from '../pattern.js';
import { bitsOf, isCount, oneOf, type Schema, switches } from './validate.js';

/** Options for one call. */
export interface SearchOptions {
  /** Where the search starts. Lookbehind and `\b` still see what comes before. */
  readonly start?: number;
  /** No match whose index is beyond this is given. */
  readonly offsetLimit?: number;
  /** A match must begin at `start`. */
  readonly anchored?: boolean;
  /** A match must end where the subject does. */
  readonly endAnchored?: boolean;
  /** The subject's start is not that of a line, so `^` does not match there. */
  readonly notBol?: boolean;
  /** The subject's end is not that of a line, so `$` does not match there. */
  readonly notEol?: boolean;
  /** A match may not be empty. */
  readonly notEmpty?: boolean;
  /** A match at `start` may not be empty. */
  readonly notEmptyAtStart?: boolean;
}

export interface FindOptions extends SearchOptions {
  /**
   * Also gives a match that the subject's end cut short. `'soft'` prefers a complete match, for input that is
   * being typed. `'hard'` prefers the partial one, for input of which more will arrive.
   */
  readonly partial?: 'soft' | 'hard';
}

const SEARCH_BITS = {
  anchored: Pcre2.ANCHORED,
  endAnchored: Pcre2.ENDANCHORED,
  notBol: Pcre2.NOTBOL,
  notEol: Pcre2.NOTEOL,
  notEmpty: Pcre2.NOTEMPTY,
  notEmptyAtStart: Pcre2.NOTEMPTY_ATSTART,
};

const PARTIAL_BITS = { soft: Pcre2.PARTIAL_SOFT, hard: Pcre2.PARTIAL_HARD };

export const SEARCH_SCHEMA: Schema<SearchOptions> = {
  start: isCount,
  offsetLimit: isCount,
  ...switches(SEARCH_BITS),
};

export const FIND_SCHEMA: Schema<FindOptions> = {
  ...SEARCH_SCHEMA,
  partial: oneOf(Object.keys(PARTIAL_BITS)),
};

/** PCRE2's bits for options that have been validated. */
export function searchBits(pattern: Pattern, options: FindOptions): number {
  const bits = pattern.searchOptions | bitsOf(options, SEARCH_BITS);
  if (options.partial === undefined) return bits;
  if (options.endAnchored || pattern.options.endAnchored) {
    throw new TypeError('partial and endAnchored exclude each other');
  }
  return bits | PARTIAL_BITS[options.partial];
}

export function startOf({ length }: Subject, { start = 0 }: SearchOptions): number {
  if (start <= length) return start;
  throw new RangeError(`start is ${start}, which is beyond the subject's length of ${length}`);
}
