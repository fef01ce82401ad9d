import { Pcre2 } from '../core/constants.js';
import { lengthOf, splitsCharacter, type Subject } from '../search/subject.js';
import type { Guide } from '../jit/profile.js';
import type { CompiledRule, Found } from './rule.js';
import { walkBack } from '../search/walk-back.js';

/** Beyond any subject, and still a small integer. */
export const NEVER = 2 ** 31 - 1;

/** A search gets over this many units in the time that it takes to set up one attempt. */
const UNITS_PER_ATTEMPT = 128;
/** An attempt can read as far as a whole search. With a bound on those that fail, linear time stays linear. */
const MAX_FAILURES = 32;

/**
 * The way of a roaming rule through a subject. It makes single attempts where it is asked to, and only near the
 * hits of its guide once it has those. When too many have failed it searches, and keeps what it finds ahead.
 */
export class Trail<Result> {
  /** The match at the position that `advance` gave, if there is known to be one. */
  found: Found<Result> | undefined = undefined;
  private failures = 0;
  private guide: Guide | undefined = undefined;
  /** Where the guide's literals end, in order. Those before `nextHit` are passed. */
  private hits: readonly number[] = NO_HITS;
  private nextHit = 0;
  /** The earliest start that belongs to the next hit, or -1 if that is not worked out yet. */
  private earliest = -1;

  constructor(
    private readonly rule: CompiledRule<Result>,
    private readonly subject: Subject,
  ) {}

  follow(guide: Guide, hits: readonly number[]): void {
    this.guide = guide;
    this.hits = hits;
  }

  /** Whether `advance` would make a single attempt here, and not a search of all that follows. */
  isPatientAt(position: number): boolean {
    return (
      this.failures < MAX_FAILURES && UNITS_PER_ATTEMPT * this.failures < lengthOf(this.subject) - position
    );
  }

  /**
   * Gives `position` if a match starts there. Otherwise it gives a later one before which none does, or `NEVER`.
   * @param position Not before the last that was given.
   */
  advance(position: number): number {
    if (this.found !== undefined && this.found.start >= position) return this.found.start;
    this.found = undefined;
    const start = this.nextStart(position);
    if (start > position) return start;
    // A search from inside a character would not see that character behind it.
    if (this.rule.matcher.program.stepsOverPairs && splitsCharacter(this.subject, position))
      return position + 1;

    const isPatient = this.isPatientAt(position);
    const found = this.rule.find(this.subject, position, isPatient ? Pcre2.ANCHORED | 0 : 0);
    if (found === undefined && !isPatient) return NEVER;
    if (found === undefined) {
      this.failures++;
      return position + 1;
    }
    this.found = found;
    return found.start;
  }

  /** Hands the match over. */
  take(): Found<Result> | undefined {
    const { found } = this;
    this.found = undefined;
    this.failures = 0;
    return found;
  }

  /** The first start from `position` on that the hits allow. */
  nextStart(position: number): number {
    const { guide, hits } = this;
    if (guide === undefined) return position;
    while (this.nextHit < hits.length && hits[this.nextHit] - guide.least < position) {
      this.nextHit++;
      this.earliest = -1;
    }
    if (this.nextHit === hits.length) return NEVER;
    if (this.earliest < 0) {
      this.earliest = walkBack(this.rule.view(this.subject), guide.approach, hits[this.nextHit], position);
    }
    return Math.max(position, this.earliest);
  }
}

const NO_HITS: readonly number[] = [];
