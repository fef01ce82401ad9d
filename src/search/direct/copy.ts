import { Layout } from '../../core/constants.js';
import type { Core } from '../../core/core.js';
import { offsetBy } from '../../core/memory.js';
import { writeBytes, writeUnits } from '../../core/strings.js';
import { lengthOf, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';

/** Puts the units from `first` up to `last` in the direct space. UTF-8 beyond ASCII is left to the windows. */
export function tryCopy(current: Core, subject: Subject, first: number, last: number): boolean {
  // The next pattern often wants the same line.
  const isLine = last - first === lengthOf(subject) && last <= windowSizes.line;
  if (isLine && subject === current.directLine) return true;
  const units = offsetBy(current.direct, Layout.DIRECT_UNITS);
  current.directLine = undefined;
  if (typeof subject === 'string') {
    writeUnits(subject, first, last, units, current);
  } else {
    writeBytes(subject.array, first, last, units, false);
    if (subject.isUtf8 && !current.bridge.isAscii(units, 2 * (last - first))) return false;
  }
  if (isLine) current.directLine = subject;
  return true;
}

/** Puts U+FFFD for lone surrogates, after which the copy is not for all patterns. */
export function repairCopy(current: Core, units: number): void {
  if (current.bridge.repairSurrogates(offsetBy(current.direct, Layout.DIRECT_UNITS), units))
    current.directLine = undefined;
}
