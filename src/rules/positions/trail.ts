import { ANCHORED } from '../../search/options.js';
import type { Hit } from '../../search/outcome.js';
import { lengthOf, splitsCharacter } from '../../search/subject.js';
import type { Call } from '../call.js';
import { lasting } from '../hits.js';
import type { CompiledRule } from '../rule.js';
import { type Lead, NEVER } from './lead.js';

/** The way of one rule through a subject. It is asked about searches whose starts never go back. */
export interface Trail {
  /** Present once the subject has been scanned for literals, if those of the rule are rare enough. */
  lead: Lead | undefined;
  /**
   * The rule's match at `position`, in a search that began at `from`. Otherwise a later position before which it has
   * none, in this search or a later one.
   * @param mustSearch Whether it is to look as far as it can, by its lead or by a search.
   */
  answer(position: number, from: number, mustSearch: boolean): Hit | number;
  /** No attempt before this can succeed, in a search from `from`. It tries none. */
  firstAttempt(from: number): number;
  /** Whether looking as far as it can would be no waste. */
  maySearch(position: number, from: number): boolean;
}

/** A search gets over this many units in the time that it takes to set up one attempt. */
const UNITS_PER_ATTEMPT = 128;
/** An attempt can read as far as a whole search. With a bound on those that fail, linear time stays linear. */
const MAX_FAILURES = 32;

/** It makes single attempts. When too many have failed it searches, and keeps what it finds ahead. */
export class RoamingTrail implements Trail {
  private ahead: Hit | undefined = undefined;
  private failures = 0;
  /** A long match that another rule's has cut into is not searched for again at once. */
  private waryUntil = 0;

  constructor(
    private readonly rule: CompiledRule,
    private readonly call: Call,
    public lead: Lead | undefined,
  ) {}

  get hasAhead(): boolean {
    return this.ahead !== undefined;
  }

  firstAttempt(from: number): number {
    return this.lead?.nextStart(from) ?? from;
  }

  maySearch(position: number): boolean {
    return position >= this.waryUntil;
  }

  answer(position: number, _from: number, mustSearch: boolean): Hit | number {
    const { ahead, rule, call } = this;
    if (ahead !== undefined) {
      if (ahead.start > position) return ahead.start;
      if (ahead.start === position) return ahead;
      this.forget();
      this.waryUntil = position + ((ahead.end - position) >> 3);
    }
    const start = this.firstAttempt(position);
    if (start > position) return start;
    // A search from inside a character would not see that character behind it.
    if (rule.matcher.program.stepsOverPairs && splitsCharacter(call.subject, position)) return position + 1;

    if (this.isPatientAt(position, mustSearch && this.lead === undefined)) {
      const hit = call.search(rule, position, ANCHORED);
      this.failures = hit === undefined ? this.failures + 1 : 0;
      // Near an open end, an attempt may be put off that a search rules out.
      if (!hit?.isPartial) return hit ?? position + 1;
    }
    const hit = call.search(rule, position, 0);
    if (hit === undefined) return NEVER;
    this.failures = 0;
    if (hit.start === position) return hit;
    this.ahead = lasting(rule, hit);
    return hit.start;
  }

  /** Lets go of what it has found ahead. */
  forget(): void {
    this.ahead = undefined;
  }

  private isPatientAt(position: number, mustSearch: boolean): boolean {
    const { failures } = this;
    if (position < this.waryUntil) return failures < MAX_FAILURES + this.waryUntil - position;
    const left = lengthOf(this.call.subject) - position;
    return !mustSearch && failures < MAX_FAILURES && UNITS_PER_ATTEMPT * failures < left;
  }
}
