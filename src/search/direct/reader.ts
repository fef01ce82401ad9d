import { Direct, Open, Request } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { makeInPlaceCaller } from '../../core/string-builtins.js';
import { bounded } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import type { Routine } from '../../patterns/routine.js';
import { beforeMore } from '../options.js';
import { cutAfter, cutBefore, lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { repairCopy, tryCopy } from './copy.js';

export const GAVE_UP = Status.NO_CODE;

export const enum Access {
  /** The interpreter reads a copy. */
  INTERPRETED,
  /** Generated code does. */
  COPIED,
  /** Generated code reads the string itself. */
  IN_PLACE,
}

/** Is told the steps of a reading and the units that it was given, and says whether that is within the limits. */
export type Counter = (steps: number, units: number) => boolean;

/** An engine as a direct search calls it: with the place in the subject as arguments, and no request to fill. */
export class Reader {
  counter: Counter | undefined = undefined;
  /** The units before a start that an attempt is given, or -1 if only the engine can tell what it needs. */
  private readonly reach: number;

  constructor(
    program: Program,
    private readonly routine: Routine,
    readonly access: Access,
    private readonly readsSurrogates: boolean,
  ) {
    const isInPlace = access === Access.IN_PLACE;
    const tells = isInPlace ? program.reach === Infinity : program.hasUnboundedLookbehind;
    this.reach = tells ? -1 : bounded(isInPlace ? Infinity : program.reach);
  }

  /**
   * Gives the number of records written, or a negative status.
   * @param first With `end`, the part of the subject that the engine is given.
   * @param from Where `\G` holds.
   * @param start The first position to try.
   * @param most The records that are of use.
   */
  read(
    subject: Subject,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    most: number,
  ): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const { slot, argument } = routine;
    let status: number;
    if (this.access === Access.IN_PLACE) {
      const call = (current.inPlaceCaller ??= makeInPlaceCaller(current.bridge));
      const text = end > 0 ? (subject as string) : ' ';
      status = call(slot, argument, first, from, start, end, options, most, text);
    } else {
      if (!tryCopy(current, subject, first, end)) return GAVE_UP;
      if (this.readsSurrogates) repairCopy(current, end - first);
      status = current.bridge.runOnCopy(slot, argument, first, from, start, end, options, most);
    }
    return this.counter === undefined || this.counter(this.stepsTaken(), end - start) ? status : GAVE_UP;
  }

  /** Reads from `start` up to about `end`. A lookbehind without a bound is given a little more than is read ahead. */
  readPiece(subject: Subject, from: number, start: number, end: number, options: number): number {
    const margin = this.reach < 0 ? end - start + 2 * windowSizes.least : this.reach;
    let first = start > margin ? start - margin : 0;
    let last = end;
    if (this.access !== Access.IN_PLACE) {
      first = cutBefore(subject, first);
      last = cutAfter(subject, last);
      if (last - first > windowSizes.piece) return GAVE_UP;
    }
    const bits = last < lengthOf(subject) ? beforeMore(options) | Open.END : options;
    return this.read(subject, first, from, start, last, bits, 1);
  }

  private stepsTaken(): number {
    const granted = this.access === Access.INTERPRETED ? Direct.INTERPRETER_STEPS : Direct.STEPS;
    return Math.max(0, granted - core().request[Request.FUEL]);
  }
}
