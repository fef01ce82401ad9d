import type { Clock } from '../search/clock.js';
import { advanceIndex, lengthOf, type Subject } from '../search/subject.js';
import type { Locator } from './locator.js';
import type { Found } from './rule.js';
import { Walk } from './walk.js';

/** Goes from match to match as a lexer does. The timeout is for each step. */
export class Cursor<Result> {
  /** None if matches are anchored. */
  private readonly walk: Walk<Result> | undefined;

  constructor(
    private readonly locator: Locator<Result>,
    private readonly subject: Subject,
    private from: number,
    isAnchored: boolean,
    private readonly clock: Clock | undefined,
  ) {
    this.walk = isAnchored ? undefined : new Walk(locator, subject, clock);
  }

  nextMatch(): Result | null {
    const { subject, from, clock } = this;
    if (from > lengthOf(subject)) return null;
    const found = clock === undefined ? this.find() : this.findOnClock(clock);
    if (found === undefined) return null;
    this.from = found.end > found.start && found.end > from ? found.end : this.stepOver(found);
    return found.result;
  }

  private find(): Found<Result> | undefined {
    const { walk, from } = this;
    return walk === undefined ? this.locator.findAnchored(this.subject, from) : walk.find(from);
  }

  private findOnClock(clock: Clock): Found<Result> | undefined {
    return clock.run(() => this.find());
  }

  /** After a match that made no progress, the search goes on one character further, as its rule counts them. */
  private stepOver(found: Found<Result>): number {
    const rule = this.locator.rules[found.rule];
    const end = Math.max(found.end, this.from);
    return advanceIndex(rule.view(this.subject), end, rule.matcher.program.stepsOverPairs);
  }
}
