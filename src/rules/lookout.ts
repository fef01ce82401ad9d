import { Pcre2 } from '../core/constants.js';
import type { Subject } from '../search/subject.js';
import { Habit, type Profile } from '../jit/profile.js';
import type { CompiledRule, Found } from './rule.js';
import { NEVER } from './trail.js';
import { walkBack } from '../search/walk-back.js';

/** Searches a subject for a rule that does not roam, from one position after another. */
export class Lookout<Result> {
  private ahead: Found<Result> | undefined = undefined;
  /** After a failed attempt at its own start, a search from between these two would find `ahead` again. */
  private from = 0;
  private until = 0;

  constructor(
    readonly rule: CompiledRule<Result>,
    private readonly profile: Profile,
    private readonly subject: Subject,
  ) {}

  remembers(from: number): boolean {
    return this.from < from && from < this.until;
  }

  find(from: number): Found<Result> | undefined {
    const { rule, subject, profile } = this;
    if (this.remembers(from)) return rule.find(subject, from, Pcre2.ANCHORED | 0) ?? this.ahead;
    const found = rule.find(subject, from, 0);
    if (profile.habit === Habit.SEARCHING) {
      this.ahead = found;
      this.from = from;
      this.until = found ? walkBack(rule.view(subject), profile.unkept, found.start, from) : NEVER;
    }
    return found;
  }

  /** The caller has been given a match, and may change it. */
  release(found: Found<Result>): void {
    if (found === this.ahead) this.until = 0;
  }
}
