import { isObserved } from '../analysis/observed.js';
import type { Tree } from '../tree.js';
import { factorPrefixes } from './factor-prefixes.js';
import { makePossessive } from './make-possessive.js';
import { type Pass, rewrite } from './pass.js';
import { reverseLookbehinds } from './reverse-lookbehinds.js';
import { simplify } from './simplify.js';

const PASSES: readonly Pass[] = [simplify, reverseLookbehinds, factorPrefixes, simplify, makePossessive];

/** Gives a tree with the same matches and captures. It rewrites the subroutines in place. */
export function optimize(tree: Tree, passes = PASSES): Tree {
  // Verbs and callouts can tell how a match backtracks, which is just what the other passes change.
  return rewrite(tree, isObserved(tree) ? passes.filter((pass) => pass === factorPrefixes) : passes);
}
