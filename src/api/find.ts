// Searches that take their options with the call, and leave `lastIndex` alone.
import type { Hit } from '../search/outcome.js';
import type { Subject } from '../search/subject.js';
import type { ByteMatch } from './results/byte-match.js';
import type { PCREMatch } from './results/match-array.js';
import type { MatchSource } from './results/match-iterator.js';
import type { Pattern } from './pattern.js';
import { PatternScan } from './pattern-scan.js';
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
export class Finder<Match extends AnyMatch = AnyMatch> extends PatternScan implements MatchSource<Match> {
  /** The position in its stream of the subject's first unit. */
  offset = 0;
  /** Whether the latest match was partial. None follows it. */
  private isPartial = false;
  private readonly offsetLimit: number;

  constructor(pattern: Pattern, subject: Subject, options: FindOptions, asPcre2?: boolean) {
    super(pattern, subject, startOf(subject, options), searchBits(pattern, options), asPcre2);
    this.offsetLimit = Math.min(options.offsetLimit ?? Infinity, subject.length);
  }

  nextMatch(): Match | null {
    const hit = this.next();
    return hit && this.toMatch(hit);
  }

  toMatch(hit: Hit): Match {
    const { pattern, subject } = this;
    const match =
      typeof subject === 'string' ? pattern.toMatch(subject, hit) : pattern.toByteMatch(subject, hit);
    if (hit.isPartial) match.partial = true;
    return match as Match;
  }

  protected override search(options: number): Hit | null {
    if (this.isPartial || this.from > this.offsetLimit) return null;
    const hit = super.search(options);
    if (hit === null || hit.start > this.offsetLimit) return null;
    this.isPartial = hit.isPartial;
    return hit;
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
      ? new PatternScan(pattern, subject, 0, pattern.searchOptions, asPcre2)
      : new Finder(pattern, subject, validate(options, SEARCH_SCHEMA), asPcre2);
  return pattern.matcher.operation(() => {
    let matches = 0;
    while (scan.next() !== null) matches++;
    return matches;
  });
}
