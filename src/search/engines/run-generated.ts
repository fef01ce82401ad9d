import { Pcre2, Request } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { Reading, type Traits, UNBOUNDED, Variant } from '../../jit/traits.js';
import type { Generated } from '../../patterns/routine.js';
import { FAST_STEP_COST, isWorthNarrowing } from '../../patterns/tiering.js';
import { Meter, offerStack } from './meter.js';
import { PARTIAL } from '../options.js';
import { isUtf8, lengthOf, wideningWeight } from '../subject.js';
import type { Input, Runner } from '../windows/sweep.js';
import type { Window } from '../windows/window.js';
import { windowSizes } from '../windows/sizes.js';

/**
 * Generated code returns after scanning this far. That lets the host switch to its optimised machine code, and
 * us look at the clock.
 */
const STINT = 65_536;
const TIMED_STINT = 4096;

/** Roughly what a step takes in guarded code. */
const GUARDED_STEP_NANOSECONDS = 4;
/** The same for passing over a unit. */
const SCAN_NANOSECONDS = 0.1;

abstract class GeneratedRunner implements Runner {
  readonly margin: number;
  readonly tail: number;
  readonly readsSurrogates: boolean;
  protected readonly wideReading: Reading;

  constructor(
    protected readonly input: Input,
    protected readonly traits: Traits,
  ) {
    const { program } = input.settings;
    const isExact = (input.options & Pcre2.PARTIAL_HARD) !== 0;
    const hasTail = !isExact && !program.isAnchoredUnder(input.options) && traits.tail < UNBOUNDED;
    this.wideReading = isExact ? Reading.EXACT : Reading.UNITS;
    this.margin = program.reach === Infinity ? 2 * windowSizes.least : program.reach;
    this.tail = hasTail ? traits.tail : Infinity;
    this.readsSurrogates = isExact ? program.utf : traits.readsSurrogates;
  }

  abstract run(window: Window): number;
}

/** Runs the variant that never calls back. It ends as `OUT_OF_FUEL` when the search has taken more than `allowance`. */
export class FastRunner extends GeneratedRunner {
  readonly readsUtf8 = isUtf8(this.input.subject) && this.traits.canReadUtf8;
  private fuel: number;

  /** @param allowance The steps beyond those that the search earns. */
  constructor(
    input: Input,
    traits: Traits,
    readonly allowance: number,
  ) {
    super(input, traits);
    this.fuel = allowance;
  }

  prefersBytes(): boolean {
    const { traits, input } = this;
    const { program, tier } = input.settings;
    const scans = !program.isAnchoredUnder(input.options) && (input.options & PARTIAL) === 0;
    return scans && traits.readsAlone && isWorthNarrowing(tier);
  }

  run(window: Window): number {
    const { tier, limits, clock } = this.input.settings;
    const reading = !window.isNarrow ? this.wideReading : this.readsUtf8 ? Reading.UTF8 : Reading.LATIN1;
    const routine = tier.routine(reading, Variant.FAST);
    if (routine === undefined) return Status.NO_CODE;
    const { request } = core();
    const start = request[Request.START];
    request[Request.STINT] = clock === undefined ? STINT : TIMED_STINT;
    request[Request.CREDIT] = limits.credit;
    offerStack(limits.stackBytes);
    const status = this.runInStints(routine);
    if (!window.isNarrow)
      tier.wideUnits += wideningWeight(this.input.subject) * (core().request[Request.START] - start);
    return status;
  }

  private runInStints(routine: Generated): number {
    const { clock } = this.input.settings;
    for (;;) {
      core().request[Request.FUEL] = this.fuel;
      core().request[Request.ATTEMPTS] = 0;
      const status = routine.run();
      clock?.charge(FAST_STEP_COST * this.stepsTaken());
      // An attempt that starts again for its stack has its steps again. Credit is not saved up from stint to stint.
      const left = status === Status.STACK_FULL ? this.allowance : core().request[Request.FUEL];
      this.fuel = Math.min(this.allowance, left);
      if (status > Status.PAUSED) return status;
      if (clock?.hasExpired(SCAN_NANOSECONDS * TIMED_STINT)) return Status.TIMEOUT;
      if (status === Status.OUT_OF_FUEL) return status;
      const refusal = status === Status.STACK_FULL ? this.enlargeStack() : 0;
      if (refusal < 0) return refusal;
    }
  }

  private stepsTaken(): number {
    const { request } = core();
    return this.fuel + request[Request.CREDIT] * request[Request.ATTEMPTS] - request[Request.FUEL];
  }

  private enlargeStack(): number {
    const { space, settings } = this.input;
    const { stackBytes } = settings.limits;
    if (space.stackBytes >= stackBytes) return settings.limits.stackStatus();
    if (!space.resizeStack(Math.min(4 * space.stackBytes, stackBytes), 0)) return Pcre2.ERROR_NOMEMORY;
    offerStack(stackBytes);
    return 0;
  }
}

/** Runs the variants that ask for their steps and their stack, with a memo if the pattern can use one. */
export class GuardedRunner extends GeneratedRunner {
  /** Whether the memo did not fit. */
  lackedMemory = false;

  /** @param stepsSpent Those that the search has taken on another variant. */
  constructor(
    input: Input,
    traits: Traits,
    private readonly stepsSpent: number,
  ) {
    super(input, traits);
  }

  run(window: Window): number {
    const { settings, subject } = this.input;
    const { canMemoize, obstacle } = this.traits;
    const steps = settings.limits.steps(lengthOf(subject)) - this.stepsSpent;
    if (this.stepsSpent > 0 && steps <= 0) return Pcre2.ERROR_MATCHLIMIT;
    core().request[Request.STINT] = STINT;
    if (!canMemoize) return this.runWithoutMemo(window, steps);

    const start = core().request[Request.START];
    const status = this.runWithMemo(
      window,
      obstacle === undefined ? settings.limits.linearSteps() - this.stepsSpent : steps,
    );
    if (status !== Pcre2.ERROR_HEAPLIMIT) return status;

    // The search may be long without being catastrophic.
    this.lackedMemory = true;
    core().request[Request.START] = core().request[Request.SCAN] = start;
    return this.runWithoutMemo(window, steps);
  }

  private runWithoutMemo(window: Window, steps: number): number {
    const routine = this.input.settings.tier.routine(this.wideReading, Variant.GUARDED);
    return routine === undefined ? Status.NO_CODE : this.runMetered(window, routine, steps);
  }

  private runWithMemo(window: Window, steps: number): number {
    const { space, settings } = this.input;
    const routine = settings.tier.routine(this.wideReading, Variant.MEMOIZED);
    if (routine === undefined) return Status.NO_CODE;
    const rowBytes = routine.entry.memoBytesPerPosition;
    const firstRow = this.traits.looksBehind ? window.toEngine(window.start) : core().request[Request.START];
    const size = (window.toEngine(window.end) - firstRow + 1) * rowBytes;
    const heapLeft = 1024 * settings.limits.heapKib - size;
    if (heapLeft < 0 || !space.reserveMemo(size)) return Pcre2.ERROR_HEAPLIMIT;

    core().request[Request.MEMO] = space.memo - Math.imul(firstRow, rowBytes);
    core().request[Request.MEMO_LOW] = space.memo + size;
    core().request[Request.MEMO_HIGH] = 0;
    try {
      return this.runMetered(window, routine, steps, heapLeft);
    } finally {
      const { bytes, request } = core();
      bytes.fill(0, request[Request.MEMO_LOW], request[Request.MEMO_HIGH] + rowBytes);
    }
  }

  private runMetered(window: Window, routine: Generated, steps: number, heapLeft = Infinity): number {
    const meter = new Meter(this.input.settings, this.input.subject, steps, GUARDED_STEP_NANOSECONDS);
    meter.stackAllowance = Math.min(meter.stackAllowance, heapLeft);
    offerStack(meter.stackAllowance);
    return meter.run(window, () => {
      for (;;) {
        const status = routine.run();
        if (status !== Status.PAUSED) return status;
        const refusal = meter.refuel();
        if (refusal < 0) return refusal;
      }
    });
  }
}
