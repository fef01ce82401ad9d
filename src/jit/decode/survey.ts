// Questions about a compiled pattern that need no tree.
import type { Pointer } from '../../core/bridge.js';
import { Op } from '../../core/constants.js';
import { Bytecode } from './bytecode.js';

export function hasOpcode(
  code: Pointer,
  test: (op: number, at: number, bytecode: Bytecode) => boolean,
): boolean {
  const bytecode = new Bytecode(code);
  for (let at = 0; bytecode.unit(at) !== Op.END; at = bytecode.after(at))
    if (test(bytecode.unit(at), at, bytecode)) return true;
  return false;
}

/** Whether the pattern has `\G`. */
export function hasSearchAnchor(code: Pointer): boolean {
  return hasOpcode(code, (op) => op === Op.SOM);
}

/** PCRE2 can take the first character of a pattern from the second branch of such a group: `(?:|(?=a)a){0}`. */
export function hasOmittedAlternation(code: Pointer): boolean {
  return hasOpcode(
    code,
    (op, at, bytecode) => op === Op.SKIPZERO && bytecode.branchEnd(at + 1) !== bytecode.ket(at + 1),
  );
}

export function hasVerbsOrCallouts(code: Pointer): boolean {
  return hasOpcode(
    code,
    (op) =>
      op === Op.CALLOUT ||
      op === Op.CALLOUT_STR ||
      (op >= Op.MARK && op <= Op.ASSERT_ACCEPT && op !== Op.FAIL),
  );
}
