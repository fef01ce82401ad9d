// How characters lie in a subject's code units. Outside UTF mode no set has astral members.
import { CharSet } from '../unicode/char-set.js';
import { ASTRAL, SURROGATES, TRAILS, UNITS } from '../unicode/ranges.js';
import { type Direction, FORWARD } from './tree.js';

/** Whether some member takes two units. */
export function isWide(set: CharSet): boolean {
  return set.max > 0xffff;
}

/** No character is a surrogate in UTF mode, so a set may have them or not: whichever makes it simpler. */
export function normalizeForUtf(set: CharSet): CharSet {
  if (set.max < 0xd800) return set;
  return isWide(set) && ASTRAL.isSubsetOf(set) ? set.union(SURROGATES) : set.minus(SURROGATES);
}

/** The units that can be met first when a member is read in `direction`. */
export function nearUnits(set: CharSet, direction: Direction, utf: boolean): CharSet {
  if (set.max < 0xd800) return set;
  const single = set.intersect(UNITS);
  if (!utf) return single;
  const halves = set
    .intersect(ASTRAL)
    .ranges()
    .map(([first, last]) => (direction === FORWARD ? leadsOf(first, last) : trailsOf(first, last)));
  return CharSet.unionOf([single.minus(SURROGATES), ...halves]);
}

/** Every unit that a run of members can hold. */
export function allUnits(set: CharSet): CharSet {
  return isWide(set) ? set.intersect(UNITS).union(SURROGATES) : set;
}

/** Whether a run of members is exactly a run of `allUnits`, so that pairs need no decoding. */
export function isUnitwise(set: CharSet): boolean {
  return !isWide(set) || ASTRAL.isSubsetOf(set);
}

function leadsOf(first: number, last: number): CharSet {
  return CharSet.range(0xd7c0 + (first >> 10), 0xd7c0 + (last >> 10));
}

function trailsOf(first: number, last: number): CharSet {
  return first >> 10 === last >> 10
    ? CharSet.range(0xdc00 + (first & 0x3ff), 0xdc00 + (last & 0x3ff))
    : TRAILS;
}
