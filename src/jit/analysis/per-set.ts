import type { CharSet } from '../../unicode/char-set.js';

const SLOT_BITS = 8;

/**
 * Remembers a function of a set, by the set's members. The same few sets come up again and again, within a pattern
 * and from one to the next. Each has one slot, which it takes from the set that had it before.
 */
export function perSet<Result>(compute: (set: CharSet) => Result): (set: CharSet) => Result {
  const slots = new Map<number, { readonly set: CharSet; readonly result: Result }>();
  return (set) => {
    const slot = slotOf(set);
    let known = slots.get(slot);
    if (known?.set.equals(set) !== true) slots.set(slot, (known = { set, result: compute(set) }));
    return known.result;
  };
}

function slotOf({ edges }: CharSet): number {
  let hash = 0;
  for (let i = 0; i < edges.length; i++) hash = Math.imul(hash ^ edges[i], 0x9e3779b1);
  return hash >>> (32 - SLOT_BITS);
}
