// The limits within which every stage of the JIT works.
import { PCRELimitError } from '../../core/errors.js';
import type { Node, Tree } from '../tree.js';
import { freeBit } from './vector-form.js';
import { childrenOf } from './walk.js';

/** At this many, generating code takes a few seconds and a few hundred megabytes. */
export const MAX_PARTS = 100_000;
/** The stages recurse. PCRE2 lets 250 brackets nest, but the copies of a counted group nest further. */
export const MAX_DEPTH = 500;

export function tooManyParts(): PCRELimitError {
  return new PCRELimitError(
    'size',
    `the pattern has more than ${MAX_PARTS} parts, which is too many for the JIT`,
  );
}

export function tooDeep(): PCRELimitError {
  return new PCRELimitError(
    'size',
    `the pattern nests more than ${MAX_DEPTH} groups deep, which is too deep for the JIT`,
  );
}

export function partsOf({ root, subroutines }: Tree): number {
  return subroutines.reduce((parts, { body }) => parts + partsIn(body), partsIn(root));
}

export function requireParts(tree: Tree): void {
  if (partsOf(tree) > MAX_PARTS) throw tooManyParts();
}

/** A literal character is little code, or none. */
function partsIn(node: Node): number {
  if (node.kind === 'set' && freeBit(node.set) !== undefined) return 0.1;
  let parts = 1;
  for (const child of childrenOf(node)) parts += partsIn(child);
  return parts;
}
