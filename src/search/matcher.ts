import { Uses } from '../core/constants.js';
import { recover } from '../core/core.js';
import { isSureToCompile } from '../core/module.js';
import { Reading } from '../jit/traits.js';
import type { Program } from '../patterns/program.js';
import type { Tier } from '../patterns/tier.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import { DIRECT_OPTIONS, type DirectSearch } from './direct/direct-search.js';
import { allowsDirectSearch, Pilot } from './direct/pilot.js';
import { CalloutException } from './engines/meter.js';
import { type LimitOptions, Limits } from './limits.js';
import { NO_MATCH, type Outcome } from './outcome.js';
import type { Engine, SearchSettings } from './settings.js';
import type { Subject } from './subject.js';
import { searchInWindows } from './windows/window-search.js';
import { workspace } from './workspace.js';

/** The least that a search takes. */
const SEARCH_NANOSECONDS = 60;

export interface MatcherOptions extends LimitOptions {
  readonly engine?: Engine;
  readonly callout?: Callout<never>;
}

/** Searches for a pattern on the right engine, within limits. */
export class Matcher implements SearchSettings {
  readonly program: Program;
  readonly engine: Engine;
  readonly limits: Limits;
  readonly callout: Callout<never> | undefined;
  /** The way that the pilot has chosen last. */
  private direct: DirectSearch | undefined = undefined;
  appetite = 0;
  private pilot: Pilot | undefined = undefined;

  constructor(
    readonly tier: Tier,
    options: MatcherOptions,
    /** Matchers that share a clock share its deadline. */
    readonly clock: Clock | undefined,
  ) {
    const { program } = tier;
    this.program = program;
    this.engine = options.engine ?? 'auto';
    this.limits = new Limits(options, program.facts);
    this.callout = program.facts.features & Uses.CALLOUT ? options.callout : undefined;
    this.requireEngine();
  }

  /**
   * The first match from `from` on.
   * @param from At most the length of the subject.
   * @param options PCRE2's for a match, and those of `Open`.
   */
  search(subject: Subject, from: number, options: number): Outcome {
    return this.direct?.turnsAway(subject, from, options) ? NO_MATCH : this.searchOn(subject, from, options);
  }

  /** The number of all matches, which `directHit` then gives, or -1 if they must be found one by one. */
  searchAll(text: string): number {
    const { direct } = this;
    if (direct === undefined || !direct.findsAllIn(text)) return -1;
    if (direct.turns > 0) direct.turns--;
    else this.direct = this.pilot?.noteSearchOfAll(direct, text);
    return direct.searchAll(text);
  }

  /**
   * Takes up a search that a stream's end had stopped.
   * @param origin Where `\G` holds.
   */
  resume(subject: Subject, from: number, options: number, origin: number): Outcome {
    if (origin === from) return this.search(subject, from, options);
    try {
      return searchInWindows(this, subject, from, options, origin);
    } catch (error) {
      throw reported(error);
    }
  }

  /** Runs several searches under one timeout. */
  operation<Result>(searches: () => Result): Result {
    return this.clock ? this.clock.run(searches) : searches();
  }

  private searchOn(subject: Subject, from: number, options: number): Outcome {
    const { direct } = this;
    this.clock?.check(SEARCH_NANOSECONDS);
    try {
      if (direct === undefined || direct.turns === 0 || (options & ~DIRECT_OPTIONS) !== 0)
        return this.searchWithCare(subject, from, options);
      direct.turns--;
      return direct.search(subject, from, options) ?? searchInWindows(this, subject, from, options, from);
    } catch (error) {
      throw reported(error);
    }
  }

  private searchWithCare(subject: Subject, from: number, options: number): Outcome {
    const { readAhead } = workspace();
    if (readAhead.answers(this, subject, from, options)) return readAhead.take();
    return this.askPilot(subject, from, options) ?? searchInWindows(this, subject, from, options, from);
  }

  private askPilot(subject: Subject, from: number, options: number): Outcome | undefined {
    if ((options & ~DIRECT_OPTIONS) !== 0 || !(this.pilot ?? allowsDirectSearch(this))) return undefined;
    const pilot = (this.pilot ??= new Pilot(this));
    const outcome = pilot.search(subject, from, options);
    this.direct = pilot.way;
    return outcome;
  }

  /** Throws now what every search would. A host may also allow compiling now, and not later. */
  private requireEngine(): void {
    const { engine, program, tier } = this;
    if (engine === 'interpreter') {
      if (program.needsJit) throw program.needsJitError("the engine is 'interpreter'");
      tier.interpreted.code();
    } else if (engine === 'jit' || (program.needsJit && !isSureToCompile())) {
      const traits = tier.analyse();
      if (!traits || !tier.routine(Reading.UNITS, traits.firstVariant)) throw tier.jitError();
    }
  }
}

/** The error that the caller is to see for one from a search. */
export function reported(error: unknown): unknown {
  return error instanceof CalloutException ? error.cause : recover(error);
}
