import { childrenOf } from '../analysis/walk.js';
import { writesCaptures, writesOf } from '../analysis/writes.js';
import { alternation, BACKWARD, type Node } from '../tree.js';
import { bottomUp } from './pass.js';

/**
 * Reads a bounded lookbehind from right to left, once, and not from left to right at each possible length.
 * That is sound where only the existence of a match can matter.
 */
export const reverseLookbehinds = bottomUp((node) => {
  if (node.kind !== 'look' || !node.atomic) return node;
  const branches = node.body.kind === 'alternation' ? node.body.branches : [node.body];
  const bodies = branches.flatMap((branch) => (branch.kind === 'behind' ? [branch.body] : []));
  if (bodies.length < branches.length || !bodies.every(matchesAlikeBothWays)) return node;
  return { ...node, direction: BACKWARD, body: alternation(bodies) };
});

/** Captures record the order of trying, and atomic parts commit to it. An assertion keeps its own direction. */
function matchesAlikeBothWays(node: Node): boolean {
  switch (node.kind) {
    case 'set':
    case 'words':
    case 'anchor':
    case 'boundary':
      return true;
    case 'look': {
      const writes = writesOf(node);
      return !writesCaptures(writes) && !writes.notes;
    }
    case 'repeat':
      return node.mode !== 'possessive' && matchesAlikeBothWays(node.body);
    case 'sequence':
    case 'alternation':
      return childrenOf(node).every(matchesAlikeBothWays);
    default:
      return false;
  }
}
