import { CharSet } from '../../unicode/char-set.js';
import { type Direction, inReadingOrder, type Node } from '../tree.js';
import { followInside, followsOf, joined, viable } from './first.js';

/** For each of `probes`, whether it overlaps one of the `sets` at a later index. */
export function overlapsLater(sets: readonly CharSet[], probes = sets): boolean[] {
  const overlaps = new Array<boolean>(sets.length);
  for (let i = sets.length - 1, later = CharSet.EMPTY; i >= 0; i--) {
    overlaps[i] = probes[i].overlaps(later);
    later = joined(later, sets[i]);
  }
  return overlaps;
}

/** Whether `node` has at most one way to match after which a character of `follow` comes. False if unsure. */
export function isDeterministic(node: Node, direction: Direction, follow: CharSet): boolean {
  switch (node.kind) {
    case 'set':
    case 'atomic':
    case 'anchor':
    case 'boundary':
    case 'reference':
    case 'grapheme':
    case 'keep':
      return true;
    case 'look':
      return node.atomic;
    case 'capture':
      return isDeterministic(node.body, direction, follow);
    case 'sequence': {
      const items = inReadingOrder(node.items, direction);
      const follows = followsOf(items, direction, follow);
      return items.every((item, i) => isDeterministic(item, direction, follows[i]));
    }
    case 'alternation':
      return (
        !overlapsLater(node.branches.map((branch) => viable(branch, direction, follow))).includes(true) &&
        node.branches.every((branch) => isDeterministic(branch, direction, follow))
      );
    case 'repeat':
      if (node.mode === 'possessive') return true;
      return (
        node.min === node.max && isDeterministic(node.body, direction, followInside(node, direction, follow))
      );
    default:
      return false;
  }
}
