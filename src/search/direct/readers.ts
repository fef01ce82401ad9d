// The engines as a direct search calls them: with the place in the subject as arguments, and no request to fill.
import { Direct, Open, Request } from '../../core/constants.js';
import { type Core, core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { makeInPlaceCaller } from '../../core/string-builtins.js';
import { lengthOfText } from '../../core/text.js';
import { bounded } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import type { Routine } from '../../patterns/routine.js';
import type { Limits } from '../limits.js';
import { lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { copyIn } from './copy.js';

export const GAVE_UP = Status.NO_CODE;

export interface Reader {
  readonly isGenerated: boolean;
  readonly isInPlace: boolean;
  /**
   * Gives the number of records written, or a negative status.
   * @param from Where `\G` holds.
   * @param start The first position to try.
   * @param end How far to read, at least. Short of the subject's end, it is an open edge.
   * @param most The records that are of use.
   */
  read(subject: Subject, from: number, start: number, end: number, options: number, most: number): number;
}

/** For a pattern that only the windows have an engine for. */
export const NO_READER: Reader = { isGenerated: false, isInPlace: false, read: () => GAVE_UP };

/** Generated code reads the string itself. */
export class InPlaceReader implements Reader {
  readonly isGenerated = true;
  readonly isInPlace = true;

  constructor(
    private readonly routine: Routine,
    private readonly readsFarBack: boolean,
  ) {}

  read(subject: Subject, from: number, start: number, end: number, options: number, most: number): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const call = (current.inPlaceCaller ??= makeInPlaceCaller(current.bridge));
    const length = lengthOfText(subject as string);
    const first = this.readsFarBack ? farBack(start, end, length) : 0;
    const edges = end < length ? Open.END : 0;
    const text = length === 0 ? ' ' : (subject as string);
    return call(routine.slot, routine.argument, first, from, start, end, options | edges, most, text);
  }
}

/** An engine reads a copy. */
export class CopyReader implements Reader {
  readonly isInPlace = false;
  private readonly reach: number;

  constructor(
    private readonly program: Program,
    private readonly routine: Routine,
    private readonly readsSurrogates: boolean,
    readonly isGenerated: boolean,
  ) {
    this.reach = bounded(program.reach);
  }

  read(subject: Subject, from: number, start: number, end: number, options: number, most: number): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const length = lengthOf(subject);
    const copy = copyIn(current);
    const isHeld =
      length <= windowSizes.line
        ? copy.holdLine(current, subject, length)
        : this.holdPiece(current, subject, start, end);
    if (!isHeld) return GAVE_UP;
    if (this.readsSurrogates) copy.repair(current);
    const { first, last } = copy;
    const bits = last < length ? options | Open.END : options;
    return current.bridge.runOnCopy(routine.slot, routine.argument, first, from, start, last, bits, most);
  }

  private holdPiece(current: Core, subject: Subject, start: number, end: number): boolean {
    const first = this.program.hasUnboundedLookbehind
      ? farBack(start, end, lengthOf(subject))
      : start - this.reach;
    const copy = copyIn(current);
    copy.turnTo(subject, start, this);
    return copy.holdPiece(current, subject, Math.max(0, first), end);
  }
}

/** Tells how many steps another has taken, over how many units. Beyond the match limit, the windows decide. */
export class CountingReader implements Reader {
  readonly isGenerated: boolean;
  readonly isInPlace: boolean;
  private readonly mostSteps: number;

  constructor(
    private readonly inner: Reader,
    limits: Limits,
    private readonly note: (steps: number, units: number) => void,
  ) {
    this.isGenerated = inner.isGenerated;
    this.isInPlace = inner.isInPlace;
    this.mostSteps = bounded(limits.steps(0));
  }

  read(subject: Subject, from: number, start: number, end: number, options: number, most: number): number {
    const status = this.inner.read(subject, from, start, end, options, most);
    if (status === GAVE_UP) return status;
    const steps = (this.isGenerated ? Direct.STEPS : Direct.INTERPRETER_STEPS) - core().request[Request.FUEL];
    this.note(Math.max(0, steps), end - start);
    return steps < this.mostSteps ? status : GAVE_UP;
  }
}

/** A lookbehind without a bound is given a little more than is read ahead. */
function farBack(start: number, end: number, length: number): number {
  return length <= windowSizes.line ? 0 : Math.max(0, start - (end - start) - 2 * windowSizes.least);
}
