// PCRE2 makes a repeat possessive where it believes that giving back is of no use. Here is where it can be wrong.
import type { Pointer } from '../../core/bridge.js';
import { Code, Op, opcodeLengths, Pcre2 } from '../../core/constants.js';
import { units } from '../../core/instance.js';
import { Bytecode } from './bytecode.js';

/** It takes these for disjoint, although `.*\R` must give back a CR, and `\S+\h` a no-break space. */
const OVERLAPPING: readonly (readonly [Op, Op])[] = [
  [Op.ANYNL, Op.ANY],
  [Op.ANYNL, Op.WHITESPACE],
  [Op.NOT_WHITESPACE, Op.ANYNL],
  [Op.NOT_WHITESPACE, Op.HSPACE],
  [Op.NOT_WHITESPACE, Op.VSPACE],
];

/** Before these it reckons only with the usual newlines. */
const LINE_ENDS: readonly Op[] = [Op.DOLL, Op.DOLLM, Op.EODN];

export function misleadsAutoPossession(code: Pointer): boolean {
  const bytecode = new Bytecode(code);
  const types = new Set<number>();
  let atomicEnd = 0;
  for (let at = 0; bytecode.unit(at) !== Op.END; at = bytecode.after(at)) {
    const op = bytecode.unit(at);
    if (op <= Op.DOLLM) types.add(op);
    else if (op >= Op.TYPESTAR && op < Op.CRSTAR) types.add(bytecode.unit(at + opcodeLengths[op] - 1));
    // It believes that nothing follows the end of the pattern: `a(?R)b|b+` would miss the "a" of "abb".
    else if (op === Op.RECURSE && bytecode.link(at + 1) === 0) return true;
    else if (op === Op.ONCE && at >= atomicEnd) atomicEnd = bytecode.ket(at);
    // Looking past an optional group, it forgets having entered an atomic one: `a*(?:b)?+a` would miss "a".
    else if (at < atomicEnd && (op === Op.BRAZERO || op === Op.BRAMINZERO)) return true;
  }
  const newline = units[(code + Code.NEWLINE_CONVENTION) >> 1];
  const isUnusual = newline === Pcre2.NEWLINE_ANY || newline === Pcre2.NEWLINE_NUL;
  return (
    OVERLAPPING.some(([a, b]) => types.has(a) && types.has(b)) ||
    (isUnusual && LINE_ENDS.some((op) => types.has(op)))
  );
}
