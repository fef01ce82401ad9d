// The engines as a direct search calls them: with the place in the subject as arguments, and no request to fill.
import { Direct, Layout, Request } from '../../core/constants.js';
import { type Core, core } from '../../core/core.js';
import { offsetBy } from '../../core/memory.js';
import { Status } from '../../core/status.js';
import { makeInPlaceCaller } from '../../core/string-builtins.js';
import { writeBytes, writeUnits } from '../../core/strings.js';
import type { Routine } from '../../patterns/routine.js';
import type { Tier } from '../../patterns/tier.js';
import { noteInterpreted } from '../../patterns/tiering.js';
import { lengthOf, type Subject } from '../subject.js';

export interface Reader {
  /**
   * Searches the units from `first` up to `end`, and gives the number of records written or a negative status.
   * @param from Where `\G` holds.
   * @param start The first position to try.
   */
  read(
    subject: Subject,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number;
}

/** Generated code reads the string itself. */
export class InPlaceReader implements Reader {
  constructor(private readonly routine: Routine) {}

  read(
    subject: Subject,
    first: number,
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
    return call(
      routine.slot,
      routine.argument,
      first,
      from,
      start,
      end,
      options,
      capacity,
      subject as string,
    );
  }
}

/** An engine reads a copy. That of a whole subject is kept, as the next pattern is often given the same. */
export class CopyReader implements Reader {
  constructor(
    private readonly routine: Routine,
    private readonly readsSurrogates: boolean,
  ) {}

  read(
    subject: Subject,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const { routine } = this;
    const current = core();
    if (routine.serial !== current.serial) routine.enterCore();
    const units = offsetBy(current.direct, Layout.DIRECT_UNITS);
    const isWhole = end - first === lengthOf(subject);
    if (!isWhole || current.copied !== subject) {
      current.copied = undefined;
      if (!tryCopy(current, subject, first, end)) return Status.NO_CODE;
      if (isWhole) current.copied = subject;
    }
    if (this.readsSurrogates && current.bridge.repairSurrogates(units, end - first))
      current.copied = undefined;
    return current.bridge.runOnCopy(
      routine.slot,
      routine.argument,
      first,
      from,
      start,
      end,
      options,
      capacity,
    );
  }
}

/** The interpreter reads a copy, and the pattern warms up. */
export class WarmingReader extends CopyReader {
  constructor(private readonly tier: Tier) {
    super(tier.interpreted, tier.program.utf);
  }

  override read(
    subject: Subject,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const status = super.read(subject, first, from, start, end, options, capacity);
    if (status !== Status.NO_CODE)
      noteInterpreted(this.tier, Direct.INTERPRETER_STEPS - core().request[Request.FUEL], end - start);
    return status;
  }
}

/** UTF-8 beyond ASCII has positions of its own, which only windows convert. */
function tryCopy({ bridge, direct }: Core, subject: Subject, start: number, end: number): boolean {
  const units = offsetBy(direct, Layout.DIRECT_UNITS);
  if (typeof subject === 'string') writeUnits(subject, start, end, units);
  else writeBytes(subject.array, start, end, units, false);
  return typeof subject === 'string' || !subject.isUtf8 || bridge.isAscii(units, 2 * (end - start)) === 1;
}
