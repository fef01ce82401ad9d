import { Pcre2, Request } from '../core/constants.js';
import { core } from '../core/core.js';
import { Status } from '../core/status.js';
import { fitsDeadline, interpreterPatience, isWorthCompiling, noteInterpreted } from '../patterns/tiering.js';
import { Meter } from './meter.js';
import { lengthOf } from './subject.js';
import { wideningWeight } from './subject.js';
import type { Input, Runner } from './sweep.js';
import type { Window } from './window.js';
import { windowSizes } from './window-sizes.js';

/** Runs PCRE2's interpreter, or another of its matchers. */
export class InterpreterRunner implements Runner {
  readonly margin: number;
  readonly tail = Infinity;
  readonly readsSurrogates: boolean;
  private readonly meter: Meter;

  /**
   * @param mayMove Whether it ends as `OUT_OF_FUEL` as soon as compiling would pay, and there is time for it.
   * @param isWhole Whether it has the whole subject. In windows it gets only the steps of an ordinary search.
   */
  constructor(
    private readonly input: Input,
    private readonly mayMove: boolean,
    isWhole: boolean,
    private readonly matcher = (): number =>
      core().bridge.interpret(input.settings.program.codeToInterpret()),
  ) {
    const { settings, subject } = input;
    const { program, limits, clock } = settings;
    this.margin = program.reach;
    this.readsSurrogates = program.utf;
    const patience = mayMove && fitsDeadline(program, clock?.left) ? interpreterPatience(program) : Infinity;
    const steps = isWhole ? limits.steps(lengthOf(subject)) : limits.ordinarySteps(lengthOf(subject));
    this.meter = new Meter(settings, subject, steps, patience);
  }

  prefersBytes(): boolean {
    return false;
  }

  readsUtf8(): boolean {
    return false;
  }

  run(window: Window): number {
    const { meter } = this;
    if (!this.mayMove) return meter.run(window, this.matcher);

    const { program, clock } = this.input.settings;
    const start = core().request[Request.START];
    const pays = isWorthCompiling(program, this.unitsExpected());
    if (pays && fitsDeadline(program, clock?.left)) return Status.OUT_OF_FUEL;
    const { spent } = meter;
    const status = meter.run(window, this.matcher);
    const hasScannedAll = status === Pcre2.ERROR_NOMATCH && !program.isAnchoredUnder(this.input.options);
    if (status === Pcre2.ERROR_NOMATCH && !hasScannedAll) program.learnOpeners();
    const stop = hasScannedAll ? window.toEngine(window.end) : core().request[Request.START];
    noteInterpreted(program, meter.spent - spent, wideningWeight(this.input.subject) * (stop - start));
    if (status === Status.TIMEOUT) program.hasTimedOut = true;
    return status;
  }

  /** A subject that has been scanned some way is likely to be scanned to its end. */
  private unitsExpected(): number {
    const { settings, space, subject, from, options } = this.input;
    const isAtLength =
      space.windows.copied >= windowSizes.narrow && !settings.program.isAnchoredUnder(options);
    return isAtLength ? lengthOf(subject) - from : 0;
  }
}
