import { PropertyType } from '../core/constants.js';
import { caselessSet, propertyEdges } from './tables.js';
import { CharSet } from './char-set.js';

/** Bounded by the number of Unicode's properties. */
const known = new Map<number, CharSet>();

export function propertySet(type: number, value: number): CharSet {
  const key = type * 0x10000 + value;
  let set = known.get(key);
  if (set === undefined) {
    set =
      type === PropertyType.CLIST
        ? CharSet.of(...caselessSet(value))
        : new CharSet(propertyEdges(type, value));
    known.set(key, set);
  }
  return set;
}
