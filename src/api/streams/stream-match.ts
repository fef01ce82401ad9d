import type { Hit } from '../../search/outcome.js';
import type { Subject } from '../../search/subject.js';
import { copyOf } from '../arguments/bytes.js';
import type { AnyMatch } from '../find.js';
import type { Pattern } from '../pattern.js';

/** A match that outlives the part of a stream in which it was found, which begins at `offset`. */
export function matchInStream(pattern: Pattern, subject: Subject, offset: number, hit: Hit): AnyMatch {
  let match: AnyMatch;
  if (typeof subject === 'string') {
    match = pattern.toMatch(subject, hit);
  } else {
    const [start, end] = extentOf(hit, pattern.builder.groupCount);
    const array = copyOf(subject.array, start, end);
    const view = (from: number, to: number): Uint8Array =>
      to - from === array.length ? array : array.subarray(from - start, to - start);
    match = pattern.toByteMatch({ array, view }, hit);
  }
  (match as { input: unknown }).input = undefined;
  match.index += offset;
  // The named entries are the same arrays.
  for (const pair of (match.indices ?? []) as (number[] | undefined)[]) {
    if (pair) [pair[0], pair[1]] = [pair[0] + offset, pair[1] + offset];
  }
  return match;
}

/** The part of the subject that holds all groups of a match. */
function extentOf(hit: Hit, groupCount: number): [start: number, end: number] {
  let [start, end] = [Math.min(hit.start, hit.end), Math.max(hit.start, hit.end)];
  for (let group = 1; group <= groupCount; group++) {
    if (hit.startOf(group) < 0) continue;
    start = Math.min(start, hit.startOf(group), hit.endOf(group));
    end = Math.max(end, hit.startOf(group), hit.endOf(group));
  }
  return [start, end];
}
