// PCRE2 writes a counted group out in full: `(x){2,4}` as `(x)(x)(?:(x)(x)?)?`. This finds the count again, so
// that `{1,2000}` is one loop and not 2,000 nested groups.
import { Op } from '../../core/constants.js';
import type { Repeat } from '../tree.js';
import { BRACKET, type Bytecode } from '../../core/bytecode.js';

export interface Copies {
  /** The place of one copy of the group. */
  readonly group: number;
  readonly min: number;
  readonly max: number;
  readonly mode: Repeat['mode'];
  /** The place after them all. */
  readonly next: number;
}

/** Reads the group at `at`, or after the opcode there that makes it optional, with all its copies. */
export function findCopies(code: Bytecode, at: number): Copies {
  const single = readSingle(code, at);
  if (single.max > 1) return single;
  if (single.min === 0) return nestedCopies(code, at) ?? single;

  let { min, next } = single;
  for (; code.repeatsGroup(next, at); next = code.afterGroup(next)) min++;
  const isOptional = code.unit(next) === Op.BRAZERO || code.unit(next) === Op.BRAMINZERO;
  const optional = isOptional ? findCopies(code, next) : undefined;
  return optional && code.repeatsGroup(optional.group, at)
    ? { ...optional, min, max: min + optional.max }
    : { ...single, min, max: min, next };
}

/** The same for the first copy alone. */
export function readSingle(code: Bytecode, at: number): Copies {
  const group = code.opensGroup(at) ? at : at + 1;
  const ket = code.unit(code.ket(group));
  const isLazy = ket === Op.KETRMIN || code.unit(at) === Op.BRAMINZERO;
  return {
    group,
    min: group === at ? 1 : 0,
    max: ket === Op.KET ? 1 : Infinity,
    mode: ket === Op.KETRPOS ? 'possessive' : isLazy ? 'lazy' : 'greedy',
    next: code.afterGroup(group),
  };
}

/** Reads `(?:x(?:x x?)?)?`, where each wrapper holds a copy and then the next wrapper. */
function nestedCopies(code: Bytecode, start: number): Copies | undefined {
  const copy = start + 1 + BRACKET;
  if (code.unit(start + 1) !== Op.BRA || !code.opensGroup(copy) || code.unit(code.ket(copy)) !== Op.KET) {
    return undefined;
  }
  for (let at = start, max = 1; code.unit(at) === code.unit(start); max++) {
    const wrapper = at + 1;
    if (code.repeatsGroup(wrapper, copy)) return { ...readSingle(code, start), group: copy, max };
    if (code.unit(wrapper) !== Op.BRA || !code.repeatsGroup(wrapper + BRACKET, copy)) break;

    const ket = code.branchEnd(wrapper);
    at = code.afterGroup(wrapper + BRACKET);
    if (code.unit(ket) !== Op.KET || code.unit(at) !== code.unit(start)) break;
    if (!code.opensGroup(at + 1) || code.afterGroup(at + 1) !== ket) break;
  }
  return undefined;
}
