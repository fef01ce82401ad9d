import { BACKWARD, type Node } from '../tree.js';
import { cached, childrenOf, contains, mayFollowCall } from './walk.js';

/** Bounds on the characters that a node consumes. They do not hold if `(*ACCEPT)` cuts it short. */
export interface Length {
  readonly min: number;
  readonly max: number;
}

const UNKNOWN: Length = { min: 0, max: Infinity };
const ONE: Length = { min: 1, max: 1 };
const NONE: Length = { min: 0, max: 0 };

export const lengthOf: (node: Node) => Length = cached((node) => {
  switch (node.kind) {
    case 'set':
      return ONE;
    case 'sequence':
      return lengthOfAll(node.items);
    case 'alternation':
      return lengthOfAny(node.branches);
    case 'words':
      return lengthOf(node.outline);
    case 'conditional':
      return lengthOfAny([node.yes, node.no]);
    case 'repeat': {
      const { min, max } = lengthOf(node.body);
      return { min: min * node.min, max: max === 0 || node.max === 0 ? 0 : max * node.max };
    }
    case 'capture':
    case 'atomic':
    case 'scriptRun':
    case 'catchThen':
      return lengthOf(node.body);
    case 'call':
      return mayFollowCall() && !contains(node.subroutine.body, 'accept')
        ? lengthOf(node.subroutine.body)
        : UNKNOWN;
    case 'grapheme':
      return { min: 1, max: Infinity };
    case 'reference':
      return UNKNOWN;
    default:
      return NONE;
  }
}, UNKNOWN);

function lengthOfAll(items: readonly Node[]): Length {
  const total = { min: 0, max: 0 };
  for (const item of items) {
    const { min, max } = lengthOf(item);
    total.min += min;
    total.max += max;
  }
  return total;
}

function lengthOfAny(branches: readonly Node[]): Length {
  return branches
    .map(lengthOf)
    .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
}

/** The characters that the longest single lookbehind in `node` can span. */
export function longestLookbehind(node: Node): number {
  const inside = childrenOf(node).reduce((longest, child) => Math.max(longest, longestLookbehind(child)), 0);
  if (node.kind === 'behind') return Math.max(inside, node.max);
  if (node.kind === 'look' && node.direction === BACKWARD) return Math.max(inside, lengthOf(node.body).max);
  return node.kind === 'boundary' ? 1 : inside;
}
