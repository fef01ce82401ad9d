import type { Stretch } from '../jit/requirements/approach.js';
import { type Subject, unitOf, unitScale } from '../search/subject.js';

/** The earliest place, not before `floor`, from which the stretches can lead up to `end`. */
export function walkBack(subject: Subject, approach: readonly Stretch[], end: number, floor: number): number {
  const scale = unitScale(subject);
  let at = end;
  for (const { units, max } of approach) {
    const limit = Math.max(floor, at - scale * max);
    // Beyond ASCII, a unit of the subject need not be one of the pattern: it may be a byte of UTF-8.
    const goesBeyondAscii = units.max > 0x7f;
    for (; at > limit; at--) {
      const unit = unitOf(subject, at - 1);
      if (!(unit > 0x7f ? goesBeyondAscii : units.has(unit))) break;
    }
  }
  return at;
}
