import { type Direction, inReadingOrder, type Node, type Subroutine, type Tree } from '../tree.js';
import { lengthOf } from './length.js';
import { childrenOf, contains, uses } from './walk.js';

/**
 * Whether it can be told which attempts are made, and how each one backtracks: by verbs and callouts, or by the
 * error that ends a recursion without progress.
 */
export function isObserved(tree: Tree): boolean {
  return uses(tree, 'verb', 'mark', 'accept', 'callout') || tree.subroutines.some(mayStall);
}

/** A scan goes back to a group's text, so a call after it need not have made progress: `((*scs:(1)a(?1))?a)+`. */
function mayStall(subroutine: Subroutine): boolean {
  return isLeftRecursive(subroutine) || contains(subroutine.body, 'scan');
}

function isLeftRecursive(subroutine: Subroutine): boolean {
  const reached = new Set(leadingCalls(subroutine.body, subroutine.direction));
  for (const { body, direction } of reached)
    for (const next of leadingCalls(body, direction)) reached.add(next);
  return reached.has(subroutine);
}

/** The subroutines that a node can call before it has consumed anything. */
function leadingCalls(node: Node, direction: Direction): Subroutine[] {
  if (node.kind === 'call') return [node.subroutine];
  let children = childrenOf(node);
  if (node.kind === 'sequence') {
    const items = inReadingOrder(children, direction);
    const firstSolid = items.findIndex((item) => lengthOf(item).min > 0);
    children = firstSolid < 0 ? items : items.slice(0, firstSolid + 1);
  }
  return children.flatMap((child) => leadingCalls(child, node.kind === 'look' ? node.direction : direction));
}
