import { unclamped } from '../analysis/vector-form.js';
import { mapChildren } from '../analysis/walk.js';
import { CharSet } from '../../unicode/char-set.js';
import type { Node, SetNode } from '../tree.js';

const LATIN1 = CharSet.range(0, 0xff);

/**
 * Gives a tree for subjects of one byte a character. No other character can occur, so each set takes those that
 * make it look like a set of bytes to the vector tests.
 */
export function narrowToLatin1(node: Node): Node {
  switch (node.kind) {
    case 'set':
      return narrowSet(node);
    case 'boundary':
      return { ...node, word: narrow(node.word) };
    case 'words':
      // Its trie looks up any unit as it is.
      return { ...node, outline: narrowToLatin1(node.outline) };
    default:
      return mapChildren(node, narrowToLatin1);
  }
}

function narrowSet(node: SetNode): SetNode {
  return node.set.max < 0xff && !node.set.has(0) ? node : { kind: 'set', set: narrow(node.set) };
}

function narrow(set: CharSet): CharSet {
  return unclamped(set.intersect(LATIN1));
}
