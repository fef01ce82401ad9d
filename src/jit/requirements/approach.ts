// What lies between the start of a match and a place in the pattern. In `\w+@\w+`, a match that reaches a given
// `@` begins no earlier than a walk back from there over `\w` leads.
import { CharSet } from '../../unicode/char-set.js';
import { CHARACTERS } from '../../unicode/ranges.js';
import { lengthOf } from '../analysis/length.js';
import { cached, childrenOf } from '../analysis/walk.js';
import type { Node } from '../tree.js';
import { allUnits, isWide } from '../utf16.js';

/** At most `max` units, all in `units`. */
export interface Stretch {
  readonly units: CharSet;
  readonly max: number;
}

/** The items that every match passes through in turn. A place is an index into them. */
export function spine(node: Node): Node[] {
  const items: Node[] = [];
  const gather = (part: Node): void => {
    if (part.kind === 'sequence') part.items.forEach(gather);
    else if (part.kind === 'capture') gather(part.body);
    else items.push(part);
  };
  gather(node);
  return items;
}

/** The way back over `items`. Neighbours of fixed length share a stretch, to keep it short. */
export function approachOver(items: readonly Node[]): Stretch[] {
  const stretches: Stretch[] = [];
  let wasFixed = false;
  for (const item of items) {
    const { min, max } = lengthOf(item);
    if (max === 0) continue;
    const alphabet = alphabetOf(item);
    const stretch = { units: allUnits(alphabet), max: isWide(alphabet) ? 2 * max : max };
    const previous = wasFixed && min === max ? stretches.pop() : undefined;
    stretches.push(
      previous ? { units: previous.units.union(stretch.units), max: previous.max + stretch.max } : stretch,
    );
    wasFixed = min === max;
  }
  return stretches.reverse();
}

/** Every character that a node can consume. */
export const alphabetOf: (node: Node) => CharSet = /* @__PURE__ */ cached((node) => {
  switch (node.kind) {
    case 'set':
      return node.set;
    case 'reference':
    case 'call':
    case 'grapheme':
      return CHARACTERS;
    case 'look':
    case 'scan':
      return CharSet.EMPTY;
    default:
      return CharSet.unionOf(childrenOf(node).map(alphabetOf));
  }
}, CHARACTERS);
