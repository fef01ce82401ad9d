import type { Node } from '../tree.js';
import { cached, childrenOf } from './walk.js';

/** What a node can leave changed when it has matched, beside the position. */
export interface Writes {
  /** The captures lie between these groups, inclusive. With none, `firstGroup` is the greater. */
  readonly firstGroup: number;
  readonly lastGroup: number;
  /** Whether it can move the start of the match, or set the mark. */
  readonly notes: boolean;
}

const NOTHING: Writes = { firstGroup: Infinity, lastGroup: 0, notes: false };
export const NOTES: Writes = { ...NOTHING, notes: true };

export function writingGroup(group: number): Writes {
  return { firstGroup: group, lastGroup: group, notes: false };
}

export function writesCaptures({ firstGroup, lastGroup }: Writes): boolean {
  return firstGroup <= lastGroup;
}

function both(a: Writes, b: Writes): Writes {
  if (b === NOTHING) return a;
  return {
    firstGroup: Math.min(a.firstGroup, b.firstGroup),
    lastGroup: Math.max(a.lastGroup, b.lastGroup),
    notes: a.notes || b.notes,
  };
}

export const writesOf: (node: Node) => Writes = cached((node) => {
  const inside = childrenOf(node).map(writesOf).reduce(both, NOTHING);
  switch (node.kind) {
    case 'capture':
    case 'close':
      return both(inside, writingGroup(node.group));
    case 'call':
      return node.returned.map(writingGroup).reduce(both, NOTES);
    case 'keep':
    case 'mark':
      return NOTES;
    default:
      return inside;
  }
}, NOTHING);
