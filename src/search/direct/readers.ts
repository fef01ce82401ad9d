// The engines as a direct search calls them: with the place in the subject as arguments, and no request to fill.
import type { Pointer } from '../../core/bridge.js';
import { Direct, Layout, Open, Request } from '../../core/constants.js';
import { type Core, core } from '../../core/core.js';
import { offsetBy } from '../../core/memory.js';
import { Status } from '../../core/status.js';
import { makeInPlaceCaller } from '../../core/string-builtins.js';
import { writeBytes, writeUnits } from '../../core/strings.js';
import { lengthOfText } from '../../core/text.js';
import { bounded } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import type { Routine } from '../../patterns/routine.js';
import { cutAfter, cutBefore, lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';

export const GAVE_UP = Status.NO_CODE;

export interface Reader {
  readonly isGenerated: boolean;
  readonly isInPlace: boolean;
  /**
   * Gives the number of records written, or a negative status.
   * @param from Where `\G` holds.
   * @param start The first position to try.
   * @param end How far to read, at least. Short of the subject's end, it is an open edge.
   */
  read(subject: Subject, from: number, start: number, end: number, options: number, capacity: number): number;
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

  read(
    subject: Subject,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const call = (current.inPlaceCaller ??= makeInPlaceCaller(current.bridge));
    const length = lengthOfText(subject as string);
    const first = this.readsFarBack ? farBack(start, end, length) : 0;
    const edges = end < length ? Open.END : 0;
    const text = length === 0 ? ' ' : (subject as string);
    return call(routine.slot, routine.argument, first, from, start, end, options | edges, capacity, text);
  }
}

/** An engine reads a copy. That of a whole subject is kept, as the next pattern is often given the same. */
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

  read(
    subject: Subject,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const length = lengthOf(subject);
    const first = length <= windowSizes.line ? 0 : this.firstFor(subject, start, end);
    const last = end < length ? cutAfter(subject, end) : length;
    if (last - first < length || current.copied !== subject) {
      if (last - first > windowSizes.piece || !tryCopy(current, subject, first, last)) return GAVE_UP;
      if (last - first === length) current.copied = subject;
    }
    if (this.readsSurrogates && current.bridge.repairSurrogates(unitsIn(current), last - first))
      current.copied = undefined;
    const edges = last < length ? Open.END : 0;
    return current.bridge.runOnCopy(
      routine.slot,
      routine.argument,
      first,
      from,
      start,
      last,
      options | edges,
      capacity,
    );
  }

  private firstFor(subject: Subject, start: number, end: number): number {
    const first = this.program.hasUnboundedLookbehind
      ? farBack(start, end, lengthOf(subject))
      : start - this.reach;
    return first > 0 ? cutBefore(subject, first) : 0;
  }
}

/** Tells what another has done: how many steps, over how many units. */
export class CountingReader implements Reader {
  readonly isGenerated: boolean;
  readonly isInPlace: boolean;

  constructor(
    private readonly inner: Reader,
    private readonly note: (steps: number, units: number) => void,
  ) {
    this.isGenerated = inner.isGenerated;
    this.isInPlace = inner.isInPlace;
  }

  read(
    subject: Subject,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const status = this.inner.read(subject, from, start, end, options, capacity);
    const granted = this.isGenerated ? Direct.STEPS : Direct.INTERPRETER_STEPS;
    if (status !== GAVE_UP) this.note(Math.max(0, granted - core().request[Request.FUEL]), end - start);
    return status;
  }
}

/** A lookbehind without a bound is given a little more than is read ahead. */
function farBack(start: number, end: number, length: number): number {
  return length <= windowSizes.line ? 0 : Math.max(0, start - (end - start) - 2 * windowSizes.least);
}

function unitsIn({ direct }: Core): Pointer {
  return offsetBy(direct, Layout.DIRECT_UNITS);
}

/** UTF-8 beyond ASCII has positions of its own, which only windows convert. */
function tryCopy(current: Core, subject: Subject, start: number, end: number): boolean {
  const units = unitsIn(current);
  current.copied = undefined;
  if (typeof subject === 'string') writeUnits(subject, start, end, units);
  else writeBytes(subject.array, start, end, units, false);
  return (
    typeof subject === 'string' || !subject.isUtf8 || current.bridge.isAscii(units, 2 * (end - start)) === 1
  );
}
