import { Pcre2, Uses } from '../core/constants.js';
import { recover } from '../core/core.js';
import { isSureToCompile } from '../core/module.js';
import { Reading } from '../jit/traits.js';
import type { Program } from '../patterns/program.js';
import type { Tier } from '../patterns/tier.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import { directHit } from './direct/direct-search.js';
import { Pilot } from './direct/pilot.js';
import { lookAmongFound } from './direct/looks.js';
import { CalloutException } from './engines/meter.js';
import { type LimitOptions, Limits } from './limits.js';
import { NO_MATCH, type Outcome } from './outcome.js';
import type { Engine, Entrance } from './settings.js';
import type { Subject } from './subject.js';
import { searchInWindows } from './windows/window-search.js';

/** The least that a search takes. */
const SEARCH_NANOSECONDS = 60;

export interface MatcherOptions extends LimitOptions {
  readonly engine?: Engine;
  readonly callout?: Callout<never>;
}

/** Searches for a pattern on the right engine, within limits. */
export class Matcher implements Entrance {
  readonly program: Program;
  readonly engine: Engine;
  readonly limits: Limits;
  readonly callout: Callout<never> | undefined;
  appetite = 0;
  look = lookAmongFound;
  private readonly pilot: Pilot;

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
    this.pilot = new Pilot(this);
  }

  /**
   * The first match from `from` on, which is within the subject. The options are PCRE2's, and those of `Open`.
   * @param skipsGroups If so, only the start and the end of a hit may be read.
   */
  search(subject: Subject, from: number, options: number, skipsGroups?: boolean): Outcome {
    return this.look.search(this, subject, from, options, skipsGroups);
  }

  /** The number of all matches, which `directHit` then gives. It is negative if they must be found one by one. */
  searchAll(text: string): number {
    const { way } = this.pilot;
    try {
      return way !== undefined && way.turns-- > 0 ? way.searchAll(text) : this.pilot.searchAll(text);
    } catch (error) {
      throw reported(error);
    }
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

  searchOn(subject: Subject, from: number, start: number, options: number): Outcome {
    const { way } = this.pilot;
    this.clock?.check(SEARCH_NANOSECONDS);
    try {
      const status =
        way !== undefined && way.turns-- > 0
          ? way.search(subject, from, start, options)
          : this.pilot.search(subject, from, start, options);
      if (status > 0) return directHit(0);
      return status === Pcre2.ERROR_NOMATCH ? NO_MATCH : searchInWindows(this, subject, from, options, from);
    } catch (error) {
      throw reported(error);
    }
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
