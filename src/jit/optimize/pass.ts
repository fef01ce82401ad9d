import { mapChildren } from '../analysis/walk.js';
import { BACKWARD, type Direction, FORWARD, type Node, type Tree } from '../tree.js';

/** Rewrites a pattern or a subroutine that is read in `direction`. */
export type Pass = (node: Node, direction: Direction) => Node;

/** It rewrites the subroutines in place. */
export function rewrite(tree: Tree, passes: readonly Pass[]): Tree {
  const run = (node: Node, direction: Direction): Node =>
    passes.reduce((result, pass) => pass(result, direction), node);
  for (const subroutine of tree.subroutines) subroutine.body = run(subroutine.body, subroutine.direction);
  return { ...tree, root: run(tree.root, FORWARD) };
}

/** The direction in which a node's children are read. */
export function directionInside(node: Node, outside: Direction): Direction {
  if (node.kind === 'look') return node.direction;
  return node.kind === 'scan' ? FORWARD : outside;
}

/** A pass that applies `change` to every node, children first. */
export function bottomUp(change: Pass): Pass {
  const visit = (node: Node, direction: Direction): Node => {
    if (node.kind === 'set') return node;
    const inside = directionInside(node, direction) === FORWARD ? visitForward : visitBackward;
    return change(mapChildren(node, inside), direction);
  };
  const visitForward = (node: Node): Node => visit(node, FORWARD);
  const visitBackward = (node: Node): Node => visit(node, BACKWARD);
  return visit;
}
