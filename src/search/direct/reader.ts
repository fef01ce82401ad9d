import { Direct, Open, Request } from '../../core/constants.js';
import { type Core, core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { makeInPlaceCaller } from '../../core/string-builtins.js';
import { bounded } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import type { Routine } from '../../patterns/routine.js';
import { lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { type Copy, copyIn } from './copy.js';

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
  /** The units before a start that an attempt can read, or -1 if only the engine can tell. */
  private readonly reach: number;

  constructor(
    program: Program,
    private readonly routine: Routine,
    readonly access: Access,
    private readonly readsSurrogates: boolean,
  ) {
    const tells = access === Access.IN_PLACE ? program.reach === Infinity : program.hasUnboundedLookbehind;
    this.reach = tells ? -1 : bounded(program.reach);
  }

  /**
   * Gives the number of records written, or a negative status.
   * @param from Where `\G` holds.
   * @param start The first position to try.
   * @param end How far to read, at least. Short of the subject's end, it is an open edge.
   * @param most The records that are of use.
   */
  read(subject: Subject, from: number, start: number, end: number, options: number, most: number): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const { slot, argument } = routine;
    const length = lengthOf(subject);
    let status: number;
    if (this.access === Access.IN_PLACE) {
      const call = (current.inPlaceCaller ??= makeInPlaceCaller(current.bridge));
      const first = this.reach < 0 ? this.firstFor(length, start, end) : 0;
      const bits = end < length ? options | Open.END : options;
      status = call(
        slot,
        argument,
        first,
        from,
        start,
        end,
        bits,
        most,
        length > 0 ? (subject as string) : ' ',
      );
    } else {
      const copy = this.copyOf(current, subject, start, end);
      if (copy === undefined) return GAVE_UP;
      const bits = copy.last < length ? options | Open.END : options;
      status = current.bridge.runOnCopy(slot, argument, copy.first, from, start, copy.last, bits, most);
    }
    return this.counter === undefined || this.counter(this.stepsTaken(), end - start) ? status : GAVE_UP;
  }

  private copyOf(current: Core, subject: Subject, start: number, end: number): Copy | undefined {
    const copy = copyIn(current);
    const length = lengthOf(subject);
    if (length <= windowSizes.line) {
      if (!copy.holdLine(current, subject, length)) return undefined;
    } else {
      copy.turnTo(subject, start, this);
      if (!copy.holdPiece(current, subject, this.firstFor(length, start, end), end)) return undefined;
    }
    if (this.readsSurrogates) copy.repair(current);
    return copy;
  }

  /** A lookbehind without a bound is given a little more than is read ahead. */
  private firstFor(length: number, start: number, end: number): number {
    const margin = this.reach < 0 ? end - start + 2 * windowSizes.least : this.reach;
    return length > windowSizes.line && start > margin ? start - margin : 0;
  }

  private stepsTaken(): number {
    const granted = this.access === Access.INTERPRETED ? Direct.INTERPRETER_STEPS : Direct.STEPS;
    return Math.max(0, granted - core().request[Request.FUEL]);
  }
}
