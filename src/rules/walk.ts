import { Status } from '../core/status.js';
import type { Clock } from '../search/clock.js';
import { searchError } from '../search/limits.js';
import { lengthOf, type Subject } from '../search/subject.js';
import { ANCHORED, type Locator } from './locator.js';
import { Lookout } from './lookout.js';
import { earlier, type Found } from './rule.js';
import { clearBit, lowestRule, setBit } from './rule-bits.js';
import { Sleepers } from './sleepers.js';
import { NEVER, Trail } from './trail.js';

/** Costs, in units that the scan for literals could read in that time. */
const POSITION_COST = 2;
const ATTEMPT_COST = 32;
const SEARCH_COST_PER_UNIT = 0.25;

const POSITIONS_PER_CLOCK_LOOK = 1024;

/**
 * Finds the first match of any rule in one subject, from positions that never go back.
 *
 * It goes from position to position, and asks those rules that are awake and can open there. A rule that knows of
 * no start before some later position sleeps until then, and while all sleep the walk jumps. Once it has spent what
 * a scan of the subject for literals costs, it makes that scan. So an early match never pays for one.
 */
export class Walk<Result> {
  /** Where the latest search began. */
  from = 0;
  /** A bit for each roaming rule that does not sleep. */
  private readonly awake: number[];
  private readonly sleepers = new Sleepers();
  private readonly trails: (Trail<Result> | undefined)[];
  private lookouts: Lookout<Result>[];
  private hasSurveyed = false;
  private spent = 0;

  constructor(
    private readonly locator: Locator<Result>,
    readonly subject: Subject,
    private readonly clock: Clock | undefined,
  ) {
    const { rules, index, roaming, searched } = locator;
    this.awake = roaming.slice();
    this.trails = new Array<undefined>(rules.length);
    this.lookouts = searched.map((rule) => new Lookout(rules[rule], index.profiles[rule], subject));
  }

  find(from: number): Found<Result> | undefined {
    const { locator, lookouts } = this;
    this.from = from;
    if (locator.splitsCharacter(this.subject, from)) return locator.findByLoop(this.subject, from, 0);
    if (lookouts.length === 0) return this.walk(from, lengthOf(this.subject));

    let best: Found<Result> | undefined;
    for (const lookout of lookouts) {
      if (!lookout.remembers(from)) this.spend(this.searchCost(from), from);
      best = earlier(best, lookout.find(from));
    }
    best = earlier(best, this.walk(from, best?.start ?? lengthOf(this.subject)));
    if (best !== undefined) for (const lookout of lookouts) lookout.release(best);
    return best;
  }

  private walk(from: number, last: number): Found<Result> | undefined {
    const { awake, sleepers, subject, clock } = this;
    const { openers, roaming, rules } = this.locator;
    for (let position = from, steps = 1; position <= last; steps++) {
      if (steps % POSITIONS_PER_CLOCK_LOOK === 0 && clock?.hasExpired(10_000))
        throw searchError(Status.TIMEOUT);
      this.spend(POSITION_COST * awake.length, position);
      while (sleepers.isDue(position)) setBit(awake, sleepers.wake());
      openers.moveTo(subject, position);
      let anyAwake = 0;
      for (let word = 0; word < awake.length; word++) {
        const pinned = position === from ? ~roaming[word] : 0;
        for (let bits = openers.bits(word) & (awake[word] | pinned); bits !== 0; bits &= bits - 1) {
          const rule = lowestRule(word, bits);
          const found =
            pinned & (1 << rule) ? rules[rule].find(subject, from, ANCHORED) : this.ask(rule, position);
          if (found !== undefined) return found;
        }
        anyAwake |= awake[word];
      }
      position = anyAwake === 0 ? (sleepers.nextPosition ?? NEVER) : position + 1;
    }
    return undefined;
  }

  private ask(rule: number, position: number): Found<Result> | undefined {
    const trail = this.trailOf(rule);
    this.spent += trail.isPatientAt(position) ? ATTEMPT_COST : this.searchCost(position);
    const next = trail.advance(position);
    if (next === position) return trail.take();
    if (next > position + 1) this.sleep(rule, next);
    return undefined;
  }

  private sleep(rule: number, until: number): void {
    clearBit(this.awake, rule);
    if (until !== NEVER) this.sleepers.add(rule, until);
  }

  private trailOf(rule: number): Trail<Result> {
    return (this.trails[rule] ??= new Trail(this.locator.rules[rule], this.subject));
  }

  private searchCost(from: number): number {
    return ATTEMPT_COST + ((SEARCH_COST_PER_UNIT * (lengthOf(this.subject) - from)) | 0);
  }

  private spend(cost: number, position: number): void {
    if (this.hasSurveyed) return;
    this.spent += cost;
    if (this.spent > lengthOf(this.subject)) this.takeSurvey(position);
  }

  /** Rules that lack their literals sleep for good, and those with a guide until its first hit. */
  private takeSurvey(position: number): void {
    const { awake } = this;
    const { index } = this.locator;
    const { candidates, hits } = index.survey(this.subject, this.clock);
    this.hasSurveyed = true;
    if (this.lookouts.length > 0) {
      const hopeful = new Set(candidates);
      this.lookouts = this.lookouts.filter(({ rule }) => hopeful.has(rule.index));
    }
    const wasAwake = awake.slice();
    awake.fill(0);
    for (let i = 0; i < candidates.length; i++) {
      const rule = candidates[i];
      const { guide } = index.profiles[rule];
      const ends = hits[i];
      if (guide !== undefined && ends !== undefined) this.trailOf(rule).follow(guide, ends);
      if (wasAwake[rule >> 5] & (1 << rule))
        this.sleepers.add(rule, this.trails[rule]?.nextStart(position) ?? position);
    }
  }
}
