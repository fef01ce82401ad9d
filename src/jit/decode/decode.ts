import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import type { Directives } from '../../syntax/directive.js';
import { FORWARD, type Subroutine, type Tree } from '../tree.js';
import { decodeBranches, decodeSubroutine } from './brackets.js';
import { Decoding } from './decoding.js';

/** Reads a compiled pattern. Nothing in the tree points into `code`. */
export function decode(code: Pointer, facts: Facts, directives: Directives): Tree {
  const d = new Decoding(code, facts, directives);
  const root = decodeBranches(d, 0, { direction: FORWARD, called: undefined });

  const subroutines: Subroutine[] = [];
  for (const { subroutine, at } of d.subroutines.values()) {
    subroutine.body = decodeSubroutine(d, at, subroutine);
    subroutines.push(subroutine);
  }
  return { root, subroutines, utf: d.code.utf, newline: d.characters.newline };
}
