// Where remembering failed states is sound, and where that makes a search linear. The emitter follows these rules.
import type { Atomic, Look, Node, Tree } from '../tree.js';
import { lengthOf } from './length.js';
import { childrenOf, readsCaptures, some, uses } from './walk.js';
import { writesCaptures, writesOf } from './writes.js';

/** A part without a memo may have this many ways to match, and still count as constant work. */
const FEW_WAYS = 10_000;

/** What makes the outcome of a state depend on how it was reached, if anything does. */
export function memoObstacle(tree: Tree): string | undefined {
  if (uses(tree, 'callout')) return 'a callout';
  if (uses(tree, 'verb', 'mark', 'accept')) return 'a backtracking verb';
  if (uses(tree, 'call')) return 'recursion or a subroutine call';
  return readsCaptures(tree) ? 'a reference to a group' : undefined;
}

/** Inside these, the outcome also depends on where the node began, so nothing is remembered. */
export function isOpaque(node: Node): boolean {
  if (node.kind === 'repeat') return node.body.kind === 'grapheme';
  return node.kind === 'behind' || node.kind === 'scriptRun' || (node.kind === 'look' && !node.atomic);
}

/**
 * A state inside an atomic node may be known to lead to the node's end. Jumping there skips the captures on the
 * way. This says whether those of `node` can be spared, given the same for its surroundings.
 *
 * After an atomic group at the top level they can: all that follows has been tried from there, and failed.
 */
export function sparesCaptures(node: Atomic | Look, outside: boolean): boolean {
  return node.kind === 'atomic' ? outside : node.negated;
}

export function mayJumpToEnd({ body }: Atomic | Look, capturesAreSpare: boolean): boolean {
  const writes = writesOf(body);
  return !writes.notes && (capturesAreSpare || !writesCaptures(writes));
}

/** What keeps a search from being linear in the subject, if anything does. */
export function linearityObstacle(tree: Tree): string | undefined {
  if (uses(tree, 'grapheme')) return memoObstacle(tree) ?? '\\X';
  return memoObstacle(tree) ?? obstacleIn(tree.root, true);
}

function obstacleIn(node: Node, capturesAreSpare: boolean): string | undefined {
  if (isOpaque(node)) return ways(node) > FEW_WAYS ? OPAQUE_NAMES[node.kind] : undefined;

  let spare = capturesAreSpare;
  if (node.kind === 'atomic' || node.kind === 'look') {
    spare = sparesCaptures(node, spare);
    if (!mayJumpToEnd(node, spare) && lengthOf(node.body).max === Infinity) return UNBOUNDED_WRITER;
  } else if (node.kind === 'repeat' && node.mode === 'possessive' && node.max === Infinity) {
    if (!mayJumpToEnd({ kind: 'atomic', body: node.body }, spare)) return UNBOUNDED_WRITER;
  }
  for (const child of childrenOf(node)) {
    const obstacle = obstacleIn(child, spare);
    if (obstacle !== undefined) return obstacle;
  }
  return undefined;
}

const UNBOUNDED_WRITER =
  'an unbounded positive assertion with a capture, or an unbounded atomic part with \\K';
const OPAQUE_NAMES: Partial<Record<Node['kind'], string>> = {
  behind: 'a lookbehind with captures or atomic parts that can match in very many ways',
  scriptRun: 'a script run',
  look: 'a non-atomic assertion',
};

/** A bound on the paths through a node. An unbounded repeat has no bound even if it has one path: it is long. */
function ways(node: Node): number {
  const inside = childrenOf(node).map(ways);
  if (node.kind === 'alternation') return inside.reduce((sum, count) => sum + count, 0);
  const product = inside.reduce((all, count) => all * count, 1);
  if (node.kind === 'behind') return (node.max - node.min + 1) * product;
  if (node.kind !== 'repeat') return product;
  return node.max === Infinity ? Infinity : (node.max - node.min + 1) * product ** node.max;
}

/** Whether a state can lie before the start of its attempt. */
export function looksBehind(root: Node): boolean {
  return some(root, (node) => node.kind === 'look' && node.direction < 0);
}
