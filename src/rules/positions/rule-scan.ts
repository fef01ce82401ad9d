import type { Hit } from '../../search/outcome.js';
import { Scan } from '../../search/scan.js';
import { characterStart, lengthOf, splitsCharacter } from '../../search/subject.js';
import type { Call } from '../call.js';
import type { CompiledRule } from '../rule.js';
import { type Lead, NEVER } from './lead.js';
import { RoamingTrail } from './trail.js';

/** A rule's own `findAll`. In a stream, `next` gives null once the part decides no more, and `from` is where it stands. */
export class RuleScan extends Scan {
  /** Whether no further match can come, and whether an attempt at `from` has met the open end. */
  isOver = false;
  isUndecided = false;
  /** Without a literal in sight, no attempt is made that starts at or after this. */
  enough = NEVER;
  /** Where the search in progress began. */
  private origin: number;
  private trail: RoamingTrail | undefined = undefined;

  constructor(
    readonly rule: CompiledRule,
    private readonly call: Call,
    start: number,
  ) {
    super(rule.matcher, rule.view(call.subject), start, 0, true);
    this.origin = start;
  }

  /** Turns to the call's subject, which begins so many units later than the last. */
  moveOn(shift: number): void {
    this.subject = this.rule.view(this.call.subject);
    this.mayGrow = this.call.isOpen;
    this.from -= shift;
    this.origin -= shift;
    this.isUndecided = false;
  }

  /** Has it make only the attempts that a lead allows. */
  follow(lead: Lead | undefined): void {
    const { rule, call, from } = this;
    const isAstray =
      rule.matcher.program.stepsOverPairs && from === this.origin && splitsCharacter(call.subject, from);
    this.trail = lead === undefined || isAstray ? undefined : new RoamingTrail(rule, call, lead);
  }

  override pass(start: number, end: number): void {
    super.pass(start, end);
    this.origin = this.from;
  }

  protected search(options: number): Hit | null {
    const { trail, subject } = this;
    const followsEmptyMatchAtEnd =
      !this.mayGrow && this.retryOptions !== 0 && this.origin === lengthOf(subject);
    if (this.isOver || this.isUndecided || followsEmptyMatchAtEnd) return null;
    const answer = trail
      ? this.walk(trail)
      : (this.call.search(this.rule, this.from, options, this.origin) ?? NEVER);
    if (typeof answer !== 'number' && !answer.isPartial) return answer;
    if (typeof answer !== 'number') [this.from, this.isUndecided] = [answer.start, true];
    else if (answer === NEVER) this.isOver = true;
    else if (!this.rule.matcher.program.stepsOverPairs) this.from = answer;
    else this.from = Math.max(this.from, characterStart(subject, answer));
    return null;
  }

  /** The next match, or the position at which it has given up. */
  private walk(trail: RoamingTrail): Hit | number {
    const lead = trail.lead as Lead;
    const length = lengthOf(this.subject);
    let position = lead.nextStart(this.from);
    while ((position < length && !(lead.isBeyondHits && position >= this.enough)) || trail.hasAhead) {
      const answer = trail.answer(position, position, false);
      if (typeof answer !== 'number') {
        trail.forget();
        return answer;
      }
      position = answer;
    }
    return position;
  }
}
