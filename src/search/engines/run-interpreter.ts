import { Pcre2, Request } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { interpreterPatience, isWorthCompiling, noteInterpreted, stepCost } from '../../patterns/tiering.js';
import { warmingUp } from '../../patterns/warm-up.js';
import { lengthOf, wideningWeight } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import type { Input, Runner } from '../windows/sweep.js';
import type { Window } from '../windows/window.js';
import { Meter } from './meter.js';

/** Runs PCRE2's interpreter, or another of its matchers. */
export class InterpreterRunner implements Runner {
  readonly margin: number;
  readonly tail = Infinity;
  readonly readsSurrogates: boolean;
  private readonly meter: Meter;

  /**
   * @param mayMove Whether it ends as `OUT_OF_FUEL` as soon as compiling would pay.
   * @param isWhole Whether it has the whole subject. In windows it gets only the steps of an ordinary search.
   */
  constructor(
    private readonly input: Input,
    private readonly mayMove: boolean,
    isWhole: boolean,
    private readonly matcher = (): number => input.settings.tier.interpreted.run(),
  ) {
    const { settings, subject } = input;
    const { program, tier, limits, clock } = settings;
    this.margin = program.reach;
    this.readsSurrogates = program.utf;
    const patience = mayMove ? interpreterPatience(tier, clock?.timeout) : Infinity;
    const steps = isWhole ? limits.steps(lengthOf(subject)) : limits.ordinarySteps(lengthOf(subject));
    this.meter = new Meter(settings, subject, steps, stepCost(program), patience);
  }

  run(window: Window): number {
    const { meter } = this;
    const run = (): number => meter.run(window, this.matcher);
    if (!this.mayMove) return run();

    const { program, tier, clock } = this.input.settings;
    if (isWorthCompiling(tier, this.unitsExpected())) return Status.OUT_OF_FUEL;
    const start = core().request[Request.START];
    const { spent } = meter;
    const status = clock === undefined ? run() : warmingUp(run);
    const hasScannedAll = status === Pcre2.ERROR_NOMATCH && !program.isAnchoredUnder(this.input.options);
    const stop = hasScannedAll ? window.toEngine(window.end) : core().request[Request.START];
    noteInterpreted(tier, meter.spent - spent, wideningWeight(this.input.subject) * (stop - start));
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
