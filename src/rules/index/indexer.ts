// All costs here are rough nanoseconds.
import { compileCost } from '../../patterns/tiering.js';
import { warmingUp } from '../../patterns/warm-up.js';
import type { Clock } from '../../search/clock.js';
import { lengthOf, type Subject } from '../../search/subject.js';
import type { CompiledRule } from '../rule.js';
import { type Entry, RuleIndex, SCAN_COST_PER_UNIT } from './rule-index.js';
import { finish, inSteps, type Work } from './work.js';

/** Of a search on generated code, and on the interpreter. */
const SEARCH_COST = 50;
const SEARCH_COST_PER_UNIT = 0.4;
const INTERPRETED_COST = 1000;
const INTERPRETED_COST_PER_UNIT = 10;

/** For each rule, and for each item in its bytecode. */
const SKETCH_COST = 3000;
const PROFILE_COST = 60_000;
const PROFILE_COST_PER_ITEM = 2000;
const INDEX_COST = 3000;
const INDEX_COST_PER_ITEM = 300;
/** The most that a cheap call does for the index. */
const PIECE = 1_000_000;
/** Nobody builds a larger set for a few subjects. */
const LARGE_SET = 1000;

/**
 * Keeps a set's index, and improves it as calls pay for that.
 *
 * A rule enters with a sketch of its literals, and earns its profile by being run. The index is then built anew in
 * pieces, while the old one serves. So no call stalls, and a rule that never runs costs next to nothing.
 */
export class Indexer {
  private index: RuleIndex | undefined = undefined;
  private readonly all: readonly number[];
  /** For each rule, whether the index has its profile. */
  private isProfiled: Uint8Array;
  /** The other rules that have been run. */
  private readonly wanted = new Set<number>();
  private work: Work | undefined = undefined;
  /** What calls have spent for lack of a better index, and what that would cost. */
  private credit = 0;
  private price: number;
  private readonly indexCost: number = 0;
  private readonly interpretedRules: number = 0;
  /** What scans could have saved if the rules were compiled and searched for one by one, less what compiling costs. */
  private scanWaste = 0;
  private readonly soleIndexes = new Map<CompiledRule, RuleIndex>();

  constructor(
    private readonly rules: readonly CompiledRule[],
    private readonly clock: Clock | undefined,
  ) {
    this.all = rules.map(({ index }) => index);
    this.isProfiled = new Uint8Array(rules.length);
    let newRules = 0;
    for (const rule of rules) {
      const { program, tier } = rule.matcher;
      this.indexCost += INDEX_COST + INDEX_COST_PER_ITEM * program.facts.items;
      this.scanWaste -= compileCost(program);
      if (!tier.hasCode) this.interpretedRules++;
      if (tier.isSaved || (!tier.hasCode && (rules.length > LARGE_SET || !rule.isKnown))) newRules++;
    }
    this.price = this.indexCost;
    // The first loop over rules that are new costs as much as their index, and no loop may use up a timeout.
    if (2 * newRules > rules.length || clock !== undefined) finish(this.improve());
  }

  /** What a loop over the rules costs on so many units, if they are compiled. */
  loopCost(units: number): number {
    return this.rules.length * (SEARCH_COST + SEARCH_COST_PER_UNIT * units);
  }

  /** The rules that may match a subject, in order. */
  candidates(subject: Subject): readonly number[] {
    const units = lengthOf(subject);
    const index = this.indexFor(units);
    if (index === undefined) return this.all;
    index.scan(subject, 0, false, this.clock);
    const candidates = index.candidates();
    this.pay(this.costOfSketches(candidates, units));
    return candidates;
  }

  /**
   * The same, and an index that has just scanned the subject from `from` on, unless none would pay.
   * @param isPart Whether the subject is part of a stream. The rest of that may have any literal.
   */
  survey(subject: Subject, from: number, isPart: boolean): [readonly number[], RuleIndex | undefined] {
    const units = lengthOf(subject) - from;
    for (let index = this.indexFor(units); index !== undefined; index = this.index) {
      index.scan(subject, from, true, this.clock);
      const candidates = isPart ? this.all : index.candidates();
      this.pay(this.costOfSketches(candidates, units));
      if (index === this.index) return [candidates, index];
    }
    return [this.all, undefined];
  }

  /** Whether the best index would let a rule run on a subject. */
  allows(rule: CompiledRule, subject: Subject): boolean {
    const index = this.soleIndexes.get(rule) ?? warmingUp(() => finish(RuleIndex.build([rule.profile])));
    this.soleIndexes.set(rule, index);
    index.scan(subject, 0, false, this.clock);
    return index.candidates().length > 0;
  }

  /** Gives every rule its profile. Calls may come between the steps, and do some of them. */
  *complete(): Work {
    while (this.work !== undefined || this.index === undefined || this.isProfiled.includes(0)) {
      if (this.work === undefined) for (const rule of this.all) this.wanted.add(rule);
      yield this.step();
    }
  }

  /** None if a loop over the rules is to be run. */
  private indexFor(units: number): RuleIndex | undefined {
    const loopCost = this.loopCost(units);
    const waste = SCAN_COST_PER_UNIT * units - loopCost;
    if (waste > 0 && (this.scanWaste += waste) > 0) return undefined;
    if (this.index === undefined) this.pay(loopCost + this.interpretedRules * interpretedCost(units));
    return this.index;
  }

  /** What it costs to run those of the candidates that have no profile yet. They are noted as wanting one. */
  private costOfSketches(candidates: readonly number[], units: number): number {
    const { isProfiled, wanted, rules } = this;
    let cost = 0;
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i];
      if (isProfiled[candidate] === 1) continue;
      cost += interpretedCost(units);
      if (wanted.has(candidate)) continue;
      wanted.add(candidate);
      this.price += profileCost(rules[candidate]);
    }
    return cost;
  }

  private pay(cost: number): void {
    if (cost === 0) return;
    this.credit += cost;
    if (this.work !== undefined || this.credit >= this.price) this.workFor(Math.max(PIECE, cost));
  }

  private workFor(budget: number): void {
    warmingUp(() => {
      let spent = this.step();
      while (this.work !== undefined && spent < budget) spent += this.step();
    });
  }

  private step(): number {
    // Work that has thrown is done, and starts again.
    const { done, value } = (this.work ??= this.improve()).next();
    if (done) this.work = undefined;
    return value ?? 0;
  }

  private *improve(): Work {
    const { rules, wanted } = this;
    const entries: (Entry | undefined)[] = this.index?.entries.slice() ?? [];
    for (const index of wanted) {
      const cost = profileCost(rules[index]);
      entries[index] = rules[index].profile;
      yield cost;
    }
    const isProfiled = new Uint8Array(rules.length);
    yield* inSteps(rules.length, SKETCH_COST, (start, end) => {
      for (let i = start; i < end; i++) {
        const rule = rules[i];
        isProfiled[i] = Number(rule.hasProfile);
        entries[i] = rule.hasProfile
          ? rule.profile
          : (entries[i] ?? { clauses: rule.sketch(), guide: undefined });
      }
    });
    this.index = yield* RuleIndex.build(entries as Entry[]);
    this.isProfiled = isProfiled;
    wanted.clear();
    this.credit = 0;
    this.price = this.indexCost;
  }
}

function interpretedCost(units: number): number {
  return INTERPRETED_COST + INTERPRETED_COST_PER_UNIT * units;
}

function profileCost({ hasProfile, matcher }: CompiledRule): number {
  return hasProfile ? 0 : PROFILE_COST + PROFILE_COST_PER_ITEM * matcher.program.facts.items;
}
