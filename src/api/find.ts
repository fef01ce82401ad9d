// Searches that take their options with the call, and leave `lastIndex` alone.
import { core } from '../core/core.js';
import { NO_MATCH } from '../search/options.js';
import type { PCREMatch } from './results/match-array.js';
import type { MatchSource } from './results/match-iterator.js';
import type { Pattern } from './pattern.js';
import { Scan } from './scan.js';
import {
  type FindOptions,
  SEARCH_SCHEMA,
  searchBits,
  type SearchOptions,
  startOf,
} from './arguments/search-options.js';
import { validate } from './arguments/validate.js';

/** A scan under the options of one call, which have been validated. */
export class Finder extends Scan implements MatchSource {
  /** Whether the latest match was partial. None follows it. */
  isPartial = false;
  private readonly allowsPartial: boolean;
  private readonly offsetLimit: number;

  constructor(
    private readonly pattern: Pattern,
    text: string,
    options: FindOptions,
    asPcre2?: boolean,
  ) {
    super(pattern.matcher, text, startOf(text, options), searchBits(pattern, options), asPcre2);
    this.allowsPartial = options.partial !== undefined;
    this.offsetLimit = Math.min(options.offsetLimit ?? text.length, text.length);
  }

  nextMatch(): PCREMatch | null {
    const record = this.next();
    if (record === NO_MATCH) return null;
    const match = this.pattern.toMatch(this.text, record);
    if (this.isPartial) match.partial = true;
    return match;
  }

  protected override search(options: number): number {
    const { matcher, text, from } = this;
    if (this.isPartial || from > this.offsetLimit) return NO_MATCH;
    const record = matcher.search(text, from, options);
    if (record === NO_MATCH || core().words[record] > this.offsetLimit) return NO_MATCH;
    this.isPartial = this.allowsPartial && matcher.wasPartial;
    return record;
  }
}

export function count(pattern: Pattern, text: string, options: SearchOptions | undefined): number {
  const scan =
    options === undefined
      ? new Scan(pattern.matcher, text, 0, pattern.searchOptions)
      : new Finder(pattern, text, validate(options, SEARCH_SCHEMA));
  return pattern.matcher.operation(() => {
    let matches = 0;
    while (scan.next() !== NO_MATCH) matches++;
    return matches;
  });
}
