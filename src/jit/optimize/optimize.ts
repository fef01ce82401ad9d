import { isObserved } from '../analysis/observed.js';
import { type Direction, FORWARD, type Node, type Tree } from '../tree.js';
import { factorPrefixes } from './factor-prefixes.js';
import { gatherWords } from './gather-words.js';
import { makePossessive } from './make-possessive.js';
import type { Pass } from './pass.js';
import { reverseLookbehinds } from './reverse-lookbehinds.js';
import { simplify } from './simplify.js';

const PASSES: readonly Pass[] = [
  gatherWords,
  simplify,
  reverseLookbehinds,
  factorPrefixes,
  simplify,
  makePossessive,
];

/** Gives a tree with the same matches and captures. It rewrites the subroutines in place. */
export function optimize(tree: Tree, passes = PASSES): Tree {
  // Verbs and callouts can tell how a match backtracks, which is just what the passes change.
  if (isObserved(tree)) return tree;

  const run = (node: Node, direction: Direction): Node =>
    passes.reduce((result, pass) => pass(result, direction), node);
  for (const subroutine of tree.subroutines) subroutine.body = run(subroutine.body, subroutine.direction);
  return { ...tree, root: run(tree.root, FORWARD) };
}
