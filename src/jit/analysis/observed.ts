import { type Direction, inReadingOrder, type Node, type Subroutine, type Tree } from '../tree.js';
import { lengthOf } from './length.js';
import { childrenOf, contains, uses } from './walk.js';

/**
 * Whether it can be told which attempts are made, and how each one backtracks: by verbs and callouts, or by the
 * error that ends a recursion without progress.
 */
export function isObserved(tree: Tree): boolean {
  return uses(tree, 'verb', 'mark', 'accept', 'callout') || mayStall(tree.subroutines);
}

/** A scan goes back to a group's text, so a call after it need not have made progress: `((*scs:(1)a(?1))?a)+`. */
export function mayStall(subroutines: readonly Subroutine[]): boolean {
  return (
    subroutines.length > 0 &&
    (subroutines.some(({ body }) => contains(body, 'scan')) || hasLeftRecursion(subroutines))
  );
}

/** Takes away the subroutines that no other begins by calling, until none is left or only cycles are. */
function hasLeftRecursion(subroutines: readonly Subroutine[]): boolean {
  const callees = new Map(subroutines.map((each) => [each, leadingCalls(each.body, each.direction)]));
  const callers = new Map<Subroutine, number>();
  for (const callee of [...callees.values()].flat()) callers.set(callee, (callers.get(callee) ?? 0) + 1);
  const free = subroutines.filter((each) => !callers.has(each));
  for (const caller of free) {
    for (const callee of callees.get(caller) ?? []) {
      const left = (callers.get(callee) as number) - 1;
      callers.set(callee, left);
      if (left === 0) free.push(callee);
    }
  }
  return free.length < subroutines.length;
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
