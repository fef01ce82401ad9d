import { PatternFlag } from '../core/constants.js';
import type { RuleIdentity } from '../core/errors.js';
import { sketchClauses } from '../jit/decode/sketch.js';
import { type Clauses, evidentHabit, Habit, NO_PROFILE, type Profile } from '../jit/profile.js';
import type { Program } from '../patterns/program.js';
import { recompileCost } from '../patterns/tiering.js';
import type { Matcher } from '../search/matcher.js';
import type { Hit } from '../search/outcome.js';
import type { Subject } from '../search/subject.js';

/** A match of a rule. A partial one stands for whatever more of a stream may bring from its start on. */
export interface Found {
  readonly rule: CompiledRule;
  readonly hit: Hit;
}

/** Hosts take noticeably long to optimise the code of a rule that costs so many nanoseconds to generate. */
const LARGE_COST = 10_000_000;
const GRACE_PER_COST = 8e-6;

const sketches = new WeakMap<Program, Clauses>();

export class CompiledRule implements RuleIdentity {
  /** The milliseconds of its searches that a timeout is yet to leave out, as its code is several times slower at first. */
  grace = 0;

  constructor(
    readonly index: number,
    readonly name: string | undefined,
    readonly matcher: Matcher,
    /** PCRE2's options for each search. */
    readonly searchOptions: number,
  ) {
    if (matcher.clock === undefined || matcher.engine === 'interpreter') return;
    const cost = recompileCost(matcher.program);
    if (cost >= LARGE_COST) this.grace = GRACE_PER_COST * cost;
  }

  /** Whether it has a `\K`. */
  get keeps(): boolean {
    return (this.matcher.program.facts.flags & PatternFlag.HASBSK) !== 0;
  }

  /** Whether `profile` costs nothing. */
  get hasProfile(): boolean {
    return this.isOverheard || this.matcher.tier.hasProfile;
  }

  /** Whether an equal pattern has been indexed before. */
  get isKnown(): boolean {
    return this.hasProfile || sketches.has(this.matcher.program);
  }

  get profile(): Profile {
    if (this.isOverheard) return NO_PROFILE;
    const { profile } = this.matcher.tier;
    return this.searchOptions === 0 ? profile : { ...profile, guide: undefined, habit: this.habit };
  }

  /** Most rules need no profile for this. */
  get habit(): Habit {
    const { program } = this.matcher;
    if (this.isOverheard) return Habit.ERRATIC;
    if (this.searchOptions !== 0) return this.keeps ? Habit.ERRATIC : Habit.PINNED;
    return (this.hasProfile ? undefined : evidentHabit(program)) ?? this.profile.habit;
  }

  /** Some of the clauses that its profile would have. */
  sketch(): Clauses {
    const { program, tier } = this.matcher;
    const isBeyondSketch = program.prefersJit || program.facts.flags & PatternFlag.HASACCEPT;
    const clauses = sketches.get(program) ?? (isBeyondSketch ? [] : sketchClauses(tier.interpreted.code()));
    sketches.set(program, clauses);
    return clauses;
  }

  /** The subject as this rule reads it. In one set, some rules may take bytes as UTF-8 and others not. */
  view(subject: Subject): Subject {
    return typeof subject === 'string' ? subject : subject.readAs(this.matcher.program.stepsOverPairs);
  }

  /** A callout sees the attempts that fail, so none may be spared. */
  private get isOverheard(): boolean {
    return this.matcher.callout !== undefined;
  }
}

/** The match that starts first, or that of the rule listed first. */
export function earlier(a: Found | undefined, b: Found | undefined): Found | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  return (a.hit.start - b.hit.start || a.rule.index - b.rule.index) <= 0 ? a : b;
}
