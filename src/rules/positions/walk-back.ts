import { mayHold } from '../../core/rough-set.js';
import type { Approach } from '../../jit/traits.js';
import { type Subject, unitOf, unitScale } from '../../search/subject.js';

/** The earliest place, not before `floor`, from which an approach can lead up to `end`. */
export function walkBack(subject: Subject, approach: Approach, end: number, floor: number): number {
  const scale = unitScale(subject);
  let at = end;
  for (const { units, max } of approach) {
    const limit = Math.max(floor, at - scale * max);
    while (at > limit && mayHold(units, unitOf(subject, at - 1))) at--;
  }
  return at;
}
