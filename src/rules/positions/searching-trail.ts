import { mayHold } from '../../core/rough-set.js';
import { Habit, type Keeping } from '../../jit/profile.js';
import { ANCHORED } from '../../search/options.js';
import type { Hit } from '../../search/outcome.js';
import { characterStart, lengthOf, type Subject, unitOf } from '../../search/subject.js';
import type { Call } from '../call.js';
import { lasting } from '../hits.js';
import type { CompiledRule } from '../rule.js';
import { type Lead, NEVER } from './lead.js';
import type { Trail } from './trail.js';
import { walkBack } from './walk-back.js';

const NOT_YET = -Infinity;

/** The trail of a rule of which only a search can tell where it matches. One search answers as many as it can. */
export class SearchingTrail implements Trail {
  lead: Lead | undefined = undefined;
  private readonly subject: Subject;
  private readonly keeping: Keeping | undefined;
  /** The latest question, its answer, and the earliest attempt that this can have come from. */
  private from = NOT_YET;
  private hit: Hit | undefined = undefined;
  private attempt = 0;
  /** What the latest search found. No attempt before `clear` succeeded. */
  private ahead: Hit | undefined = undefined;
  private clear = NOT_YET;
  /** No later search of a steady rule gives a match whose index is before this. */
  private quiet = 0;
  private landmarkAt = -1;

  /** @param resumed Where a search that a stream's end had stopped began, and where it goes on. */
  constructor(
    readonly rule: CompiledRule,
    private readonly habit: Habit,
    private readonly call: Call,
    private readonly resumed?: { readonly from: number; readonly at: number },
  ) {
    this.subject = rule.view(call.subject);
    this.keeping = rule.keeps && habit !== Habit.ERRATIC ? rule.profile.keeping : undefined;
  }

  maySearch(_position: number, from: number): boolean {
    return this.ahead === undefined || from > this.ahead.start;
  }

  /** For a steady rule. */
  answer(position: number, from: number): Hit | number {
    if (from > this.clear) this.noteLandmark(from);
    const bound = Math.max(this.quiet, this.firstAttempt(from));
    if (bound > position) return bound;
    const hit = this.firstFrom(from);
    return hit !== undefined && hit.start <= position ? hit : Math.max(this.quiet, position + 1);
  }

  /** What the rule's own search from there gives. */
  firstFrom(from: number): Hit | undefined {
    if (from === this.from) return this.hit;
    const { habit, rule } = this;
    let first: Hit | undefined;
    if (habit === Habit.STEADY ? from > this.clear : from >= this.clear) this.search(from);
    else if (habit === Habit.SEARCHING) first = this.call.search(rule, from, ANCHORED);
    this.from = from;
    if (first !== undefined) this.attempt = from;
    else if (habit !== Habit.ERRATIC) this.attempt = Math.max(this.clear, this.resumption(from));
    return (this.hit = first === undefined ? this.ahead : lasting(rule, first));
  }

  /**
   * Where the search from `from` is to go on once more of the stream has come, and whether it waits for that.
   * @param enough It need not be made if no attempt before this can succeed.
   */
  pause(from: number, enough: number): { at: number; isUndecided: boolean } {
    const first = this.firstAttempt(from);
    if (this.lead !== undefined && first >= enough) return { at: first, isUndecided: false };
    const hit = this.firstFrom(from);
    if (hit === undefined) return { at: NEVER, isUndecided: false };
    // A search from inside a pair begins before that place, and must do so again.
    return { at: hit.isPartial ? Math.max(from, hit.start) : this.attempt, isUndecided: hit.isPartial };
  }

  private resumption(from: number): number {
    return this.resumed?.from === from ? this.resumed.at : from;
  }

  firstAttempt(from: number): number {
    const start = this.resumption(from);
    if (this.lead === undefined || start === NEVER) return start;
    const led = this.lead.nextStart(start);
    return this.rule.matcher.program.stepsOverPairs
      ? Math.max(start, characterStart(this.subject, led))
      : led;
  }

  private search(from: number): void {
    const { rule, habit, keeping } = this;
    const start = this.firstAttempt(from);
    const origin = habit === Habit.STEADY ? start : from;
    const hit = start === NEVER ? undefined : this.call.search(rule, start, 0, origin);
    this.ahead = hit && lasting(rule, hit);
    this.attempt = start;
    if (habit === Habit.ERRATIC) return;
    if (hit === undefined) this.clear = NEVER;
    else
      this.clear = hit.isPartial
        ? hit.start
        : walkBack(this.subject, keeping?.unkept ?? [], hit.start, start);
    this.quiet = Math.max(this.quiet, this.clear, (hit?.start ?? 0) - (keeping?.run ?? NEVER));
  }

  /** Once `from` is within the match that was found, any other still has to reach a landmark. */
  private noteLandmark(from: number): void {
    const { subject, ahead } = this;
    const landmark = this.keeping?.landmark;
    if (landmark === undefined || ahead === undefined || from >= ahead.start || from <= this.landmarkAt)
      return;
    let at = from;
    while (at < lengthOf(subject) && !mayHold(landmark.units, unitOf(subject, at))) at++;
    this.landmarkAt = at;
    this.quiet = Math.max(this.quiet, walkBack(subject, landmark.approach, at, from));
  }
}
