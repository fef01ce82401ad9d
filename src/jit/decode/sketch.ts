// The literals that stand plainly in a compiled pattern. They are found in a twentieth of the time that a profile takes.
import type { Pointer } from '../../core/bridge.js';
import { Bytecode } from '../../core/bytecode.js';
import { Op } from '../../core/constants.js';
import { fold } from '../../unicode/fold.js';
import { chanceOf, type Clauses } from '../profile.js';

const MAX_CLAUSES = 2;
const MAX_LITERALS = 256;
const MAX_LENGTH = 24;
const MAX_DEPTH = 8;

interface Clause {
  readonly literals: string[];
  readonly chance: number;
}

/** Clauses as a profile has them. None of this is true of a pattern with `(*ACCEPT)`. */
export function sketchClauses(code: Pointer): Clauses {
  const rarest: Clause[] = [];
  readGroup(new Bytecode(code), 0, 0, rarest);
  return rarest.map(({ literals }) => literals);
}

/** `(?:ab.c|de)` needs `ab` or `de`. */
function readGroup(code: Bytecode, start: number, depth: number, rarest: Clause[]): void {
  if (code.unit(code.branchEnd(start)) !== Op.ALT) {
    readBranch(code, start, depth, rarest);
    return;
  }
  const literals: string[] = [];
  let chance = 0;
  for (let at = start; at === start || code.unit(at) === Op.ALT; at = code.branchEnd(at)) {
    const own: Clause[] = [];
    readBranch(code, at, depth, own);
    if (own.length === 0 || literals.push(...own[0].literals) > MAX_LITERALS) return;
    chance += own[0].chance;
  }
  offer({ literals, chance }, rarest);
}

function readBranch(code: Bytecode, start: number, depth: number, rarest: Clause[]): void {
  const end = code.branchEnd(start);
  let run = '';
  for (let at = code.after(start); at <= end;) {
    const op = code.unit(at);
    if ((op === Op.CHAR || op === Op.CHARI) && code.unit(at + 1) < 0x80 && run.length < MAX_LENGTH) {
      run += String.fromCharCode(fold(code.unit(at + 1)));
      at += 2;
      continue;
    }
    if (run !== '') offer({ literals: [run], chance: chanceOf(run) }, rarest);
    run = '';
    if (isAlwaysEntered(op) && depth < MAX_DEPTH) readGroup(code, at, depth + 1, rarest);
    if (makesOptional(op)) at = code.afterGroup(at + 1);
    else at = code.opensGroup(at) ? code.afterGroup(at) : code.after(at);
  }
}

function isAlwaysEntered(op: number): boolean {
  return (op >= Op.ONCE && op <= Op.CBRAPOS) || op === Op.ASSERT;
}

function makesOptional(op: number): boolean {
  return (op >= Op.BRAZERO && op <= Op.BRAPOSZERO) || op === Op.SKIPZERO;
}

function offer(clause: Clause, rarest: Clause[]): void {
  let place = rarest.length;
  for (; place > 0 && rarest[place - 1].chance > clause.chance; place--) {
    if (place < MAX_CLAUSES) rarest[place] = rarest[place - 1];
  }
  if (place < MAX_CLAUSES) rarest[place] = clause;
}
