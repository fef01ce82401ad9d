import { Op } from '../../core/constants.js';
import { type Node, type Repeat, repeat } from '../tree.js';
import { type Bytecode, REPEAT_FORMS } from '../../core/bytecode.js';

/** Applies the repeat opcode at `at`, from any row, to `body`. */
export function quantify(code: Bytecode, at: number, body: Node): Repeat {
  const count = code.unit(at + 1);
  switch (Op.STAR + ((code.unit(at) - Op.STAR) % REPEAT_FORMS)) {
    case Op.STAR:
      return repeat(body, 0, Infinity, 'greedy');
    case Op.MINSTAR:
      return repeat(body, 0, Infinity, 'lazy');
    case Op.POSSTAR:
      return repeat(body, 0, Infinity, 'possessive');
    case Op.PLUS:
      return repeat(body, 1, Infinity, 'greedy');
    case Op.MINPLUS:
      return repeat(body, 1, Infinity, 'lazy');
    case Op.POSPLUS:
      return repeat(body, 1, Infinity, 'possessive');
    case Op.QUERY:
      return repeat(body, 0, 1, 'greedy');
    case Op.MINQUERY:
      return repeat(body, 0, 1, 'lazy');
    case Op.POSQUERY:
      return repeat(body, 0, 1, 'possessive');
    case Op.UPTO:
      return repeat(body, 0, count, 'greedy');
    case Op.MINUPTO:
      return repeat(body, 0, count, 'lazy');
    case Op.POSUPTO:
      return repeat(body, 0, count, 'possessive');
    default:
      return repeat(body, count, count, 'greedy');
  }
}

/** Classes and backreferences have their quantifier after them. */
export function isSuffix(op: number): boolean {
  return op >= Op.CRSTAR && op <= Op.CRPOSRANGE;
}

const LAZY_SUFFIXES: readonly number[] = [Op.CRMINSTAR, Op.CRMINPLUS, Op.CRMINQUERY, Op.CRMINRANGE];

export function quantifyBySuffix(code: Bytecode, at: number, body: Node): Repeat {
  const node = readSuffix(code, at, body);
  // A repeated reference to nothing matches in one way only, as under ECMAScript's rule for empty iterations.
  return { ...node, ecmascript: body.kind === 'reference' && node.mode !== 'possessive' };
}

function readSuffix(code: Bytecode, at: number, body: Node): Repeat {
  const op = code.unit(at);
  const mode = op >= Op.CRPOSSTAR ? 'possessive' : LAZY_SUFFIXES.includes(op) ? 'lazy' : 'greedy';
  switch (op) {
    case Op.CRSTAR:
    case Op.CRMINSTAR:
    case Op.CRPOSSTAR:
      return repeat(body, 0, Infinity, mode);
    case Op.CRPLUS:
    case Op.CRMINPLUS:
    case Op.CRPOSPLUS:
      return repeat(body, 1, Infinity, mode);
    case Op.CRQUERY:
    case Op.CRMINQUERY:
    case Op.CRPOSQUERY:
      return repeat(body, 0, 1, mode);
    default:
      return repeat(body, code.unit(at + 1), code.unit(at + 2) || Infinity, mode);
  }
}
