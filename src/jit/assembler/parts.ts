// Makes a function of each part of long code. None calls another, so the host's stack stays flat. One that is left
// puts its locals in memory, notes where control goes next, and returns to a loop that calls that part:
//
//     next = the entry
//     do result = parts[next.part]() while (next is a place)
//     return result
import type { Assembler } from './assembler.js';
import { Code, inTurn, NOTHING, Opcode, Use } from './code.js';
import { type Label, Leave, MAX_LOCALS, Part, type Step } from './graph.js';
import { and, shiftRight } from './integers.js';
import { cell, type Local } from './locals.js';

/** The first is `next`. The others are at the indices of their locals, of which 0 is a parameter. */
export const CARRY_WORDS = MAX_LOCALS;

/** A place is the index of a function in the table, and in the low bits that of a label among its entries. */
const ENTRY_BITS = 14;
const NOWHERE = 0;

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
  const parts = findCrossings(entry);
  const indices = new Map(parts.map((part, i) => [part, first + 1 + i]));
  const placeOf = (label: Label): number =>
    ((indices.get(label.part as Part) as number) << ENTRY_BITS) + label.entry;
  const next = cell(carry, 0);
  const kept = ({ immediate }: Local): Local => cell(carry, 4 * immediate);
  const value = a.temporary();
  // What follows must not count among the uses of any part.
  a.goOnIn(new Part());

  const loop = a.aside(() => {
    for (const local of carried) a.set(kept(local), 0);
    a.set(next, placeOf(entry));
    const again = a.place();
    const operands = [...a.parameters, shiftRight(next, ENTRY_BITS)].reduce(inTurn, NOTHING);
    a.set(value, new Code(operands, undefined, Opcode.CALL_INDIRECT, 0));
    a.jumpIf(next, again);
    a.return(value);
  });

  const tops = parts.map(({ uses, entries, exits }) => {
    const leave = a.aside(() => {
      a.set(next, value);
      for (const local of carried) if (uses[local.immediate] & Use.WRITTEN) a.set(kept(local), local);
      a.return(0);
    });
    redirect(exits, (target) =>
      a.aside(() => {
        a.set(value, placeOf(target));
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

/** Notes the entries and exits of the parts that can be reached, and gives those. */
function findCrossings(entry: Label): Part[] {
  const parts: Part[] = [];
  const enterAt = (label: Label): void => {
    const part = label.part as Part;
    label.entry = part.entries.push(label) - 1;
    if (label.entry === 0) parts.push(part);
  };

  enterAt(entry);
  entry.isReached = true;
  const pending = [entry];
  for (let label = pending.pop(); label !== undefined; label = pending.pop()) {
    for (let step = label.first; step !== undefined; step = step.next) {
      const { target } = step;
      if (target === undefined) continue;
      if (!target.isReached) pending.push(target);
      target.isReached = true;
      if (target.part === label.part) continue;
      (label.part as Part).exits.push(step);
      if (target.entry < 0) enterAt(target);
    }
  }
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
  const switches = steps.filter((step) => step.leave === Leave.BY_CASE).map((step) => step.from);
  for (const from of new Set(switches))
    from.cases = from.cases?.map((target) => replacements.get(target) ?? target);
}
