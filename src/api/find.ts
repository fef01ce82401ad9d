// Searches that take their options with the call, and leave `lastIndex` alone.
import { core } from '../core/core.js';
import { NO_MATCH } from '../search/options.js';
import type { Subject } from '../search/subject.js';
import type { ByteMatch } from './results/byte-match.js';
import type { PCREMatch } from './results/match-array.js';
import type { MatchSource } from './results/match-iterator.js';
import type { Pattern } from './pattern.js';
import { Scan } from '../search/scan.js';
import {
  type FindOptions,
  SEARCH_SCHEMA,
  searchBits,
  type SearchOptions,
  startOf,
} from './arguments/search-options.js';
import { validate } from './arguments/validate.js';

export type AnyMatch = PCREMatch | ByteMatch;

/** A scan under the options of one call, which have been validated. */
export class Finder<Match extends AnyMatch = AnyMatch> extends Scan implements MatchSource<Match> {
  /** The position in its stream of the subject's first unit. */
  offset = 0;
  /** Whether the latest match was partial. None follows it. */
  isPartial = false;
  private readonly allowsPartial: boolean;
  private readonly offsetLimit: number;

  constructor(
    readonly pattern: Pattern,
    subject: Subject,
    options: FindOptions,
    asPcre2?: boolean,
  ) {
    super(pattern.matcher, subject, startOf(subject, options), searchBits(pattern, options), asPcre2);
    this.allowsPartial = options.partial !== undefined;
    this.offsetLimit = Math.min(options.offsetLimit ?? Infinity, subject.length);
  }

  nextMatch(): Match | null {
    const record = this.next();
    return record === NO_MATCH ? null : this.toMatch(record);
  }

  toMatch(record: number): Match {
    const { pattern, subject } = this;
    const match =
      typeof subject === 'string' ? pattern.toMatch(subject, record) : pattern.toByteMatch(subject, record);
    if (this.isPartial) match.partial = true;
    return match as Match;
  }

  protected override search(options: number): number {
    const { matcher, subject, from } = this;
    if (this.isPartial || from > this.offsetLimit) return NO_MATCH;
    const record = matcher.search(subject, from, options);
    if (record === NO_MATCH || core().words[record] > this.offsetLimit) return NO_MATCH;
    this.isPartial = this.allowsPartial && matcher.wasPartial;
    return record;
  }
}

export function count(
  pattern: Pattern,
  subject: Subject,
  options: SearchOptions | undefined,
  asPcre2?: boolean,
): number {
  const scan =
    options === undefined
      ? new Scan(pattern.matcher, subject, 0, pattern.searchOptions, asPcre2)
      : new Finder(pattern, subject, validate(options, SEARCH_SCHEMA), asPcre2);
  return pattern.matcher.operation(() => {
    let matches = 0;
    while (scan.next() !== NO_MATCH) matches++;
    return matches;
  });
}
