import { PatternFlag } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import { Habit, NO_PROFILE, type Profile } from '../jit/profile.js';
import type { Matcher } from '../search/matcher.js';
import type { Hit, Outcome } from '../search/outcome.js';
import type { Subject } from '../search/subject.js';
import { type RuleIdentity, ruleLimitError } from './rule-errors.js';

/** A match of a rule, with the result that the set's caller is to have for it. */
export interface Found<Result> {
  readonly rule: number;
  readonly start: number;
  readonly end: number;
  readonly result: Result;
}

export class CompiledRule<Result> implements RuleIdentity {
  constructor(
    readonly index: number,
    readonly name: string | undefined,
    readonly matcher: Matcher,
    /** PCRE2's options for each search. */
    readonly searchOptions: number,
    /** Makes a result of a record, which is good only until the next search. */
    readonly describe: (subject: Subject, hit: Hit) => Result,
  ) {}

  get profile(): Profile {
    // A callout sees the attempts that fail.
    const profile = this.matcher.callout === undefined ? this.matcher.tier.profile : NO_PROFILE;
    if (this.searchOptions === 0 || profile === NO_PROFILE) return profile;
    return {
      ...profile,
      guide: undefined,
      habit: this.matcher.program.facts.flags & PatternFlag.HASBSK ? Habit.ERRATIC : Habit.PINNED,
    };
  }

  /** The subject as this rule reads it. In one set, some rules may take bytes as UTF-8 and others not. */
  view(subject: Subject): Subject {
    return typeof subject === 'string' ? subject : subject.readAs(this.matcher.program.stepsOverPairs);
  }

  search(subject: Subject, from: number, options: number): Outcome {
    try {
      return this.matcher.search(this.view(subject), from, this.searchOptions | options);
    } catch (error) {
      throw this.blame(error);
    }
  }

  find(subject: Subject, from: number, options: number): Found<Result> | undefined {
    const outcome = this.search(subject, from, options);
    return outcome.isHit ? this.found(subject, outcome) : undefined;
  }

  found(subject: Subject, hit: Hit): Found<Result> {
    return {
      rule: this.index,
      start: hit.start,
      end: hit.end,
      result: this.describe(subject, hit),
    };
  }

  /** The error of one of its searches, as the set's caller is to see it. */
  blame(error: unknown): unknown {
    return error instanceof PCRELimitError
      ? ruleLimitError({ index: this.index, name: this.name }, error)
      : error;
  }
}

/** The match that starts first, or that of the rule listed first. */
export function earlier<Result>(
  a: Found<Result> | undefined,
  b: Found<Result> | undefined,
): Found<Result> | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  return (a.start - b.start || a.rule - b.rule) <= 0 ? a : b;
}
