import { Uses } from '../core/constants.js';
import { recover } from '../core/core.js';
import { isSureToCompile } from '../core/module.js';
import { Reading } from '../jit/traits.js';
import type { Program } from '../patterns/program.js';
import type { Tier } from '../patterns/tier.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import { DIRECT_OPTIONS } from './direct/direct-search.js';
import { allowsDirectSearch, Pilot } from './direct/pilot.js';
import { lookAmongFound } from './direct/screen.js';
import { CalloutException } from './engines/meter.js';
import { type LimitOptions, Limits } from './limits.js';
import type { Outcome } from './outcome.js';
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
  screened = lookAmongFound(this);
  /** None if every search is for the windows. */
  private readonly pilot: Pilot | undefined;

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
    this.pilot = allowsDirectSearch(this) ? new Pilot(this) : undefined;
  }

  /**
   * The first match from `from` on, which is within the subject. The options are PCRE2's, and those of `Open`.
   * @param skipsGroups If so, only the start and the end of a hit may be read.
   */
  search(subject: Subject, from: number, options: number, skipsGroups?: boolean): Outcome {
    return this.screened(subject, from, options, skipsGroups);
  }

  /** The number of all matches, which `directHit` then gives, or -1 if they must be found one by one. */
  searchAll(text: string): number {
    const { pilot } = this;
    if (pilot?.way === undefined || !pilot.way.findsAllIn(text)) return -1;
    const { way, screen } = pilot;
    const start = screen.lookout?.onLines.pays ? screen.lookout.skipInLine(text, 0) : 0;
    if (start < 0) return 0;
    try {
      if (way.turns-- <= 0) pilot.noteSearchOfAll(way, text, start);
      return way.searchAll(text, start);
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
    const pilot = options & ~DIRECT_OPTIONS ? undefined : this.pilot;
    this.clock?.check(SEARCH_NANOSECONDS);
    try {
      const outcome =
        pilot?.way !== undefined && pilot.way.turns-- > 0
          ? pilot.way.search(subject, from, start, options)
          : pilot?.search(subject, from, start, options);
      return outcome ?? searchInWindows(this, subject, from, options, from);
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
