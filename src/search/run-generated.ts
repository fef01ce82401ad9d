import { Pcre2, Request } from '../core/constants.js';
import { core } from '../core/core.js';
import { Status } from '../core/status.js';
import { Reading, Variant } from '../jit/emit/target.js';
import type { Form } from '../patterns/form.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Routine } from '../patterns/routine.js';
import { isWorthNarrowing } from '../patterns/tiering.js';
import { Meter, offerStack } from './meter.js';
import { PARTIAL } from './options.js';
import { isUtf8, lengthOf, wideningWeight } from './subject.js';
import type { Input, Runner } from './sweep.js';
import type { Window } from './window.js';
import { windowSizes } from './window-sizes.js';

/**
 * Generated code returns after scanning this far. That lets the host switch to its optimised machine code, and
 * us look at the clock.
 */
const STINT = 65_536;
const TIMED_STINT = 4096;

abstract class GeneratedRunner implements Runner {
  readonly margin: number;
  readonly tail: number;
  readonly readsSurrogates: boolean;
  private readonly wideReading: Reading;

  constructor(
    protected readonly input: Input,
    protected readonly jit: JitCode,
  ) {
    const { program } = input.settings;
    const isExact = (input.options & Pcre2.PARTIAL_HARD) !== 0;
    this.wideReading = isExact ? Reading.EXACT : Reading.UNITS;
    this.margin = program.reach === Infinity ? 2 * windowSizes.least : program.reach;
    this.tail = isExact || program.isAnchoredUnder(input.options) ? Infinity : jit.analysis.tail;
    this.readsSurrogates = isExact ? program.utf : jit.analysis.readsSurrogates;
  }

  prefersBytes(): boolean {
    return false;
  }

  readsUtf8(): boolean {
    return isUtf8(this.input.subject) && this.jit.analysis.canReadUtf8;
  }

  run(window: Window): number {
    const reading = !window.isNarrow ? this.wideReading : this.readsUtf8() ? Reading.UTF8 : Reading.LATIN1;
    const form = this.input.settings.program.tryForm(reading, this.jit);
    return form === undefined ? Status.NO_CODE : this.runForm(form, window);
  }

  protected abstract runForm(form: Form, window: Window): number;
}

/** Runs the variants that never call back. It ends as `OUT_OF_FUEL` if the search is suspiciously expensive. */
export class FastRunner extends GeneratedRunner {
  readonly allowance: number;
  private fuel: number;

  constructor(input: Input, jit: JitCode) {
    super(input, jit);
    const { settings, space, subject, from } = input;
    // Preparing a memo takes time in proportion to the subject, so a search may take as much before it asks for one.
    const remaining = lengthOf(subject) - from;
    const isPatient = settings.clock === undefined && space.memoBytes < remaining;
    this.fuel = this.allowance = settings.limits.ordinarySteps(isPatient ? remaining : 0);
  }

  override prefersBytes(): boolean {
    const { jit, input } = this;
    const { program } = input.settings;
    const scans = !program.isAnchoredUnder(input.options) && (input.options & PARTIAL) === 0;
    return scans && jit.analysis.canNarrow && isWorthNarrowing(program, jit, input.settings.clock?.left);
  }

  protected runForm(form: Form, window: Window): number {
    const { program, limits, clock } = this.input.settings;
    const { request } = core();
    const start = request[Request.START];
    const isPlain = clock === undefined && (request[Request.OPTIONS] & ~(Pcre2.ANCHORED | PARTIAL)) === 0;
    request[Request.STINT] = clock === undefined ? STINT : TIMED_STINT;
    request[Request.CREDIT] = limits.credit;
    offerStack(limits.stackBytes);
    const status = this.runInStints(isPlain ? form.first : form.routine(Variant.CAREFUL));
    if (!window.isNarrow)
      program.wideUnits += wideningWeight(this.input.subject) * (core().request[Request.START] - start);
    return status;
  }

  private runInStints(routine: Routine): number {
    for (;;) {
      core().request[Request.FUEL] = this.fuel;
      const status = routine.run();
      // An attempt that starts again for its stack has its steps again. Credit is not saved up from stint to stint.
      const left = status === Status.STACK_FULL ? this.allowance : core().request[Request.FUEL];
      this.fuel = Math.min(this.allowance, left);
      if (status > Status.PAUSED) return status;
      if (this.input.settings.clock?.hasExpired(TIMED_STINT)) return Status.TIMEOUT;
      if (status === Status.OUT_OF_FUEL) return status;
      const refusal = status === Status.STACK_FULL ? this.enlargeStack() : 0;
      if (refusal < 0) return refusal;
    }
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
  /** @param stepsSpent Those that the search has taken on another variant. */
  constructor(
    input: Input,
    jit: JitCode,
    private readonly stepsSpent: number,
  ) {
    super(input, jit);
  }

  protected runForm(form: Form, window: Window): number {
    const { settings, subject } = this.input;
    const steps = settings.limits.steps(lengthOf(subject)) - this.stepsSpent;
    if (this.stepsSpent > 0 && steps <= 0) return Pcre2.ERROR_MATCHLIMIT;
    core().request[Request.STINT] = STINT;
    if (!form.analysis.canMemoize) return this.runMetered(window, form.routine(Variant.GUARDED), steps);

    const start = core().request[Request.START];
    const isLinear = form.analysis.obstacle === undefined;
    const status = this.runWithMemo(
      form,
      window,
      isLinear ? settings.limits.linearSteps() - this.stepsSpent : steps,
    );
    if (status !== Pcre2.ERROR_HEAPLIMIT) return status;

    // The search may be long without being catastrophic. If it is, the lack of memory is the cause.
    core().request[Request.START] = core().request[Request.SCAN] = start;
    const retried = this.runMetered(window, form.routine(Variant.GUARDED), steps);
    return retried === Pcre2.ERROR_MATCHLIMIT ? status : retried;
  }

  private runWithMemo(form: Form, window: Window, steps: number): number {
    const { space, settings } = this.input;
    const routine = form.routine(Variant.MEMOIZED);
    const rowBytes = routine.code.memoBytesPerPosition;
    const firstRow = form.analysis.looksBehind
      ? window.toEngine(window.start)
      : core().request[Request.START];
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

  private runMetered(window: Window, routine: Routine, steps: number, heapLeft = Infinity): number {
    const meter = new Meter(this.input.settings, this.input.subject, steps);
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
