import { mapChildren } from '../analysis/walk.js';
import { type Direction, FORWARD, type Node } from '../tree.js';

/** Rewrites a pattern or a subroutine that is read in `direction`. */
export type Pass = (node: Node, direction: Direction) => Node;

/** The direction in which a node's children are read. */
export function directionInside(node: Node, outside: Direction): Direction {
  if (node.kind === 'look') return node.direction;
  return node.kind === 'scan' ? FORWARD : outside;
}

/** A pass that applies `rewrite` to every node, children first. */
export function bottomUp(rewrite: Pass): Pass {
  const pass: Pass = (node, direction) => {
    if (node.kind === 'set') return node;
    const inside = directionInside(node, direction);
    return rewrite(
      mapChildren(node, (child) => pass(child, inside)),
      direction,
    );
  };
  return pass;
}
