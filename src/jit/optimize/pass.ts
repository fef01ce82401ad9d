import { mapChildren } from '../analysis/walk.js';
import { BACKWARD, type Direction, FORWARD, type Node } from '../tree.js';

/** Rewrites a pattern or a subroutine that is read in `direction`. */
export type Pass = (node: Node, direction: Direction) => Node;

/** The direction in which a node's children are read. */
export function directionInside(node: Node, outside: Direction): Direction {
  if (node.kind === 'look') return node.direction;
  return node.kind === 'scan' ? FORWARD : outside;
}

/** A pass that applies `rewrite` to every node, children first. */
export function bottomUp(rewrite: Pass): Pass {
  const visit = (node: Node, direction: Direction): Node => {
    if (node.kind === 'set') return node;
    const inside = directionInside(node, direction) === FORWARD ? visitForward : visitBackward;
    return rewrite(mapChildren(node, inside), direction);
  };
  const visitForward = (node: Node): Node => visit(node, FORWARD);
  const visitBackward = (node: Node): Node => visit(node, BACKWARD);
  return visit;
}
