import { Habit } from '../../jit/profile.js';
import { ANCHORED } from '../../search/options.js';
import type { Hit } from '../../search/outcome.js';
import { advanceIndex, lengthOf, type Subject } from '../../search/subject.js';
import type { Call } from '../call.js';
import { SCAN_COST_PER_UNIT } from '../index/rule-index.js';
import { type CompiledRule, earlier, type Found } from '../rule.js';
import { clearBit, countBits, hasBit, lowestRule, setBit } from '../rule-bits.js';
import { Lead, NEVER } from './lead.js';
import { SearchingTrail } from './searching-trail.js';
import { Sleepers } from './sleepers.js';
import type { Starts } from './starts.js';
import { RoamingTrail, type Trail } from './trail.js';

/** In nanoseconds. */
const POSITION_COST = 6;
const ANSWER_COST = 100;
const SEARCH_COST_PER_UNIT = 1;
/** Where a search of all the subject is likely to follow, walking may cost this share of it, in the hope of an early match. */
const HOPEFUL_SHARE = 1 / 32;
/** A rule's search costs as much as so many positions, if it ends soon. */
const POSITIONS_PER_SEARCH = 12;

const POSITIONS_PER_CLOCK_LOOK = 1024;

/** A search that the end of a stream's part has stopped. */
export interface Pause {
  /** Where it began, and how far it got. */
  readonly from: number;
  readonly position: number;
  /** Where it goes on for each rule that needs a search of its own. */
  readonly resumptions: ReadonlyMap<number, number>;
  /** Whether all rules do, as it began inside a character. */
  readonly isByLoop: boolean;
}

/**
 * Finds the first match of any rule in one subject, from starts that never go back.
 *
 * It goes from position to position, and asks those rules that are awake and can open there. A rule that knows of
 * no match before some later position sleeps until then, and while all sleep the walk jumps. Once it has spent what
 * a scan for literals costs, it makes that scan, and has the rules that stay awake search for themselves.
 */
export class Walk {
  /** Where the latest search began. */
  from = 0;
  private readonly awake: number[];
  private readonly sleepers = new Sleepers();
  private readonly trails: (Trail | undefined)[];
  private searched: SearchingTrail[];
  /** A trail for every rule, if the latest search began inside a character. */
  private loop: SearchingTrail[] | undefined = undefined;
  /** What may still be spent before the scan for literals. */
  private allowance: number;
  private hasSurveyed = false;

  constructor(
    private readonly starts: Starts,
    readonly call: Call,
    private readonly resumed?: Pause,
  ) {
    const { indexer, rules } = call.set;
    const units = lengthOf(call.subject);
    this.awake = starts.walking.slice();
    this.trails = new Array<undefined>(rules.length);
    this.searched = starts.searched.map((rule) => this.searchingTrail(rule, starts.habits[rule.index]));
    const [scanCost, loopCost] = [SCAN_COST_PER_UNIT * units, indexer.loopCost(units)];
    const allowance =
      scanCost < loopCost && !call.isPart ? scanCost : HOPEFUL_SHARE * Math.min(scanCost, loopCost);
    this.allowance = Math.min(allowance, 2 ** 30) | 0;
  }

  /** The match holds until the next search. */
  find(from: number): Found | undefined {
    const { starts, call, resumed } = this;
    const position = resumed?.from === from ? resumed.position : from;
    const isByLoop =
      (resumed?.from === from && resumed.isByLoop) ||
      (position === from && starts.splitsCharacter(call.subject, from));
    this.from = from;
    this.loop = isByLoop ? call.set.rules.map((rule) => this.searchingTrail(rule, Habit.ERRATIC)) : undefined;

    let best: Found | undefined;
    for (const trail of this.loop ?? this.searched) {
      const hit = trail.firstFrom(from);
      if (hit !== undefined) best = earlier(best, { rule: trail.rule, hit });
      this.spend(from, hit?.start ?? NEVER);
    }
    if (isByLoop) return best;
    return earlier(best, this.walk(position, best?.hit.start ?? lengthOf(call.subject)));
  }

  /**
   * Notes how the latest search is to go on when more of a stream has come.
   * @param position No match starts before it.
   * @param enough A rule that has no attempt to make before this is not looked into.
   * @param onUndecided Is told each rule that waits for more, and from where.
   */
  pause(position: number, enough: number, onUndecided: (rule: CompiledRule, start: number) => void): Pause {
    const { from, loop } = this;
    const steady = this.starts.steady.map(({ index }) => this.trailOf(index));
    const resumptions = new Map<number, number>();
    for (const trail of loop ?? [...this.searched, ...steady]) {
      if (!(trail instanceof SearchingTrail)) continue;
      const { at, isUndecided } = trail.pause(from, enough);
      resumptions.set(trail.rule.index, at);
      if (isUndecided) onUndecided(trail.rule, at);
    }
    return { from, position, resumptions, isByLoop: loop !== undefined };
  }

  private walk(first: number, last: number): Found | undefined {
    const { awake, sleepers, call, from } = this;
    const { openers, pinned } = this.starts;
    const { rules, clock } = call.set;
    let [lastHurry, nextHurry] = [0, POSITIONS_PER_SEARCH];
    positions: for (let position = first, steps = 1; position <= last; steps++) {
      if (steps % POSITIONS_PER_CLOCK_LOOK === 0) clock?.check(POSITIONS_PER_CLOCK_LOOK * POSITION_COST);
      if (!this.hasSurveyed && (this.allowance -= POSITION_COST * awake.length) < 0) this.survey();
      while (sleepers.isDue(position)) setBit(awake, sleepers.wake());
      let isHurried = false;
      if (steps >= nextHurry && this.hasSurveyed) {
        const patience = POSITIONS_PER_SEARCH * countBits(awake);
        isHurried = steps >= lastHurry + patience;
        if (isHurried) lastHurry = steps;
        nextHurry = lastHurry + patience;
      }

      openers.moveTo(call.subject, position);
      let anyAwake = 0;
      for (let word = 0; word < awake.length; word++) {
        const opening = openers.bits(word) & (awake[word] | (position === from ? pinned[word] : 0));
        for (let bits = isHurried ? opening | awake[word] : opening; bits !== 0; bits &= bits - 1) {
          const rule = lowestRule(word, bits);
          const hit = this.ask(rule, position, (opening & (1 << rule)) !== 0, isHurried);
          if (hit !== undefined) return { rule: rules[rule], hit };
          if (this.allowance < 0 && !this.hasSurveyed) continue positions;
          // `onLimit` may have used the set meanwhile.
          if (call.hasReportedLimit) openers.moveTo(call.subject, position);
        }
        anyAwake |= awake[word];
      }
      position = anyAwake === 0 ? (sleepers.nextPosition ?? NEVER) : position + 1;
    }
    return undefined;
  }

  private ask(rule: number, position: number, canOpen: boolean, isHurried: boolean): Hit | undefined {
    const { starts, call, from } = this;
    if (starts.habits[rule] === Habit.PINNED) return call.search(call.set.rules[rule], position, ANCHORED);
    const trail = this.trailOf(rule);
    const mustSearch = isHurried && trail.maySearch(position, from);
    if (!canOpen && !mustSearch) return undefined;
    const answer = trail.answer(position, from, mustSearch);
    if (typeof answer !== 'number') return answer;
    this.spend(position, answer);
    starts.noteFailure(rule);
    if (answer > position + 1) this.sleep(rule, answer);
    return undefined;
  }

  /** Notes what it has cost to learn that a rule has no match between two positions. */
  private spend(start: number, end: number): void {
    if (this.hasSurveyed || this.allowance < 0) return;
    this.allowance -=
      ANSWER_COST + SEARCH_COST_PER_UNIT * (Math.min(end, lengthOf(this.call.subject)) - start);
  }

  private sleep(rule: number, until: number): void {
    clearBit(this.awake, rule);
    if (until !== NEVER) this.sleepers.add(rule, until);
  }

  private trailOf(index: number): Trail {
    const { call } = this;
    const habit = this.starts.habits[index];
    const rule = call.set.rules[index];
    return (this.trails[index] ??=
      habit === Habit.ROAMING ? new RoamingTrail(rule, call, undefined) : this.searchingTrail(rule, habit));
  }

  private searchingTrail(rule: CompiledRule, habit: Habit): SearchingTrail {
    const { resumed } = this;
    const at = resumed?.resumptions.get(rule.index);
    return new SearchingTrail(
      rule,
      habit,
      this.call,
      resumed && at !== undefined ? { from: resumed.from, at } : undefined,
    );
  }

  /** Rules that lack their literals sleep for good, and those with a lead until its first start. */
  private survey(): void {
    const { awake, call } = this;
    const { indexer, rules } = call.set;
    const [candidates, index] = indexer.survey(call.subject, 0, call.isPart);
    this.hasSurveyed = true;
    if (index === undefined) return;
    if (this.searched.length > 0) {
      const hopeful = new Set(candidates);
      this.searched = this.searched.filter(({ rule }) => hopeful.has(rule.index));
    }
    const wasAwake = awake.slice();
    const { walking, habits } = this.starts;
    const first = this.resumed?.from === this.from ? this.resumed.position : this.from;
    awake.fill(0);
    for (const rule of candidates) {
      const lead = hasBit(walking, rule) ? Lead.for(rules[rule], call, index) : undefined;
      if (lead !== undefined) this.trailOf(rule).lead = lead;
      if (!hasBit(wasAwake, rule)) continue;
      if (lead === undefined) setBit(awake, rule);
      else
        this.sleep(rule, this.trailOf(rule).firstAttempt(habits[rule] === Habit.ROAMING ? first : this.from));
    }
  }
}

/** Where a lexer goes on after a match: at its end, or one character further if it made no progress. */
export function positionAfter({ rule, hit }: Found, subject: Subject, from: number): number {
  if (hit.end > hit.start && hit.end > from) return hit.end;
  return advanceIndex(rule.view(subject), Math.max(hit.end, from), rule.matcher.program.stepsOverPairs);
}
