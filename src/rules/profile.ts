import { PatternFlag } from '../core/constants.js';
import { uses } from '../jit/analysis/walk.js';
import { decode } from '../jit/decode/decode.js';
import { cluesOf } from '../jit/requirements/clues.js';
import { requirementsOf } from '../jit/requirements/requirements.js';
import type { Tree } from '../jit/tree.js';
import type { Matcher } from '../search/matcher.js';
import { type Clause, LiteralReader } from './literals.js';

const MAX_CLAUSES = 8;

/** The literals that a match needs: for `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. */
export function clausesOf({ program, callout }: Matcher): Clause[] {
  // (*ACCEPT) makes all that follows it optional.
  if (program.facts.flags & PatternFlag.HASACCEPT) return [];
  let tree: Tree;
  try {
    tree = decode(program.code(), program.facts, program.prepared.directives);
  } catch {
    // A pattern too large for the JIT still runs on the interpreter.
    return [];
  }
  // A callout sees the attempts that fail.
  if (callout !== undefined && uses(tree, 'callout')) return [];
  return cluesOf(requirementsOf(tree.root, tree.utf), new LiteralReader()).slice(0, MAX_CLAUSES);
}
