// Makes a function of each part of long code. None calls another, so the host's stack stays flat. One that is left
// puts its locals in memory, notes where control goes next, and returns to a loop that calls that part:
//
//     next = the entry
//     do result = parts[next.part]() while (next is a place)
//     return result
import type { Assembler } from './assembler.js';
import { Code, inTurn, NOTHING, Opcode, Use } from './code.js';
import { type Label, MAX_LOCALS, Part, type Step } from './graph.js';
import { and, shiftRight } from './integers.js';
import { cell, type Local } from './locals.js';

/** The first is `next`. The others are at the indices of their locals, of which 0 is a parameter. */
export const CARRY_WORDS = MAX_LOCALS;

/** A place is the index of a function in the table, and in the low bits that of a label among its entries. */
const ENTRY_BITS = 14;
const NOWHERE = 0;

interface Crossings {
  /** The labels of a part at which others come in. */
  readonly entries: Label[];
  /** Its steps that lead out of it. */
  readonly exits: Step[];
}

/**
 * Gives the label at which each function begins, that of the loop first.
 * @param first The index in the table that the loop is to have.
 */
export function joinParts(
  a: Assembler,
  entry: Label,
  carried: readonly Local[],
  carry: number,
  first: number,
): Label[] {
  const parts = [...findCrossings(entry)];
  const places = new Map<Label, number>();
  parts.forEach(([, { entries }], i) => {
    entries.forEach((label, j) => places.set(label, ((first + 1 + i) << ENTRY_BITS) + j));
  });
  const next = cell(carry, 0);
  const kept = ({ immediate }: Local): Local => cell(carry, 4 * immediate);
  const value = a.temporary();
  // What follows must not count among the uses of any part.
  a.goOnIn(new Part());

  const loop = a.aside(() => {
    for (const local of carried) a.set(kept(local), 0);
    a.set(next, places.get(entry) as number);
    const again = a.place();
    const operands = [...a.parameters, shiftRight(next, ENTRY_BITS)].reduce(inTurn, NOTHING);
    a.set(value, new Code(operands, undefined, Opcode.CALL_INDIRECT, 0));
    a.jumpIf(next, again);
    a.return(value);
  });

  const tops = parts.map(([{ uses }, { entries, exits }]) => {
    const leave = a.aside(() => {
      a.set(next, value);
      for (const local of carried) if (uses[local.immediate] & Use.WRITTEN) a.set(kept(local), local);
      a.return(0);
    });
    redirect(exits, (target) =>
      a.aside(() => {
        a.set(value, places.get(target) as number);
        a.jump(leave);
      }),
    );
    return a.aside(() => {
      a.set(value, and(next, 2 ** ENTRY_BITS - 1));
      a.set(next, NOWHERE);
      for (const local of carried) if (uses[local.immediate] !== 0) a.set(local, kept(local));
      a.jumpBy(value, entries);
    });
  });
  return [loop, ...tops];
}

/** For each part that can be reached. */
function findCrossings(entry: Label): Map<Part, Crossings> {
  const parts = new Map<Part, Crossings>();
  const crossingsOf = (label: Label): Crossings => {
    const part = label.part as Part;
    if (!parts.has(part)) parts.set(part, { entries: [], exits: [] });
    return parts.get(part) as Crossings;
  };

  const entries = new Set([entry]);
  const reached = new Set([entry]);
  for (const label of reached) {
    for (let step = label.first; step !== undefined; step = step.next) {
      const { target } = step;
      if (target === undefined) continue;
      reached.add(target);
      if (target.part === label.part) continue;
      crossingsOf(label).exits.push(step);
      entries.add(target);
    }
  }
  for (const label of entries) crossingsOf(label).entries.push(label);
  return parts;
}

/** Gives the steps to each target one new target. */
function redirect(steps: readonly Step[], replace: (target: Label) => Label): void {
  const replacements = new Map<Label | undefined, Label>();
  for (const step of steps) {
    if (!replacements.has(step.target)) replacements.set(step.target, replace(step.target as Label));
    step.target = replacements.get(step.target);
    step.resumes = false;
  }
  for (const from of new Set(steps.map((step) => step.from)))
    from.cases = from.cases?.map((target) => replacements.get(target) ?? target);
}
