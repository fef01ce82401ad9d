import { CharSet } from '../../unicode/char-set.js';
import { mapChildren } from '../analysis/walk.js';
import { EMPTY, type Node, type Reference } from '../tree.js';

/** Unlike `FAIL`, it asks for a character before it fails. */
const NO_CHARACTER: Node = { kind: 'set', set: CharSet.EMPTY };

/** For exact partial matching. To PCRE2, `(a)?\1` is partial at the subject's end even where its group is unset. */
export function exposeUnsetReferences(node: Node): Node {
  if (node.kind === 'reference') return ifSet(node, node, NO_CHARACTER);
  const isOptional = node.kind === 'repeat' && node.min === 0 && node.body.kind === 'reference';
  return isOptional && !node.body.isBracketed
    ? ifSet(node.body, node, EMPTY)
    : mapChildren(node, exposeUnsetReferences);
}

function ifSet({ groups }: Reference, yes: Node, no: Node): Node {
  return { kind: 'conditional', condition: { kind: 'isSet', groups }, yes, no };
}
