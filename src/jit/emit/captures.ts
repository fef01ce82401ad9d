// Captures are written straight into the record of results, and put back on backtracking.
import { nodesOf } from '../analysis/walk.js';
import { NOTES, type Writes, writesCaptures, writingGroup } from '../analysis/writes.js';
import type { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  copyWords,
  type Expression,
  fillWords,
  load32,
  type Operand,
  store32,
} from '../assembler/integers.js';
import { CharSet } from '../../unicode/char-set.js';
import { type Capture, type Close, FORWARD, type Tree } from '../tree.js';
import type { Emit, Emitter } from './emitter.js';
import type { Scope } from './scope.js';
import { indexOf } from './subject.js';

export const GROUP_BYTES = 8;

/** The index at which a group starts, or -1 if it is unset. */
export const startOf = (e: Emitter, group: number): Expression => load32(e.record, GROUP_BYTES * group);
export const endOf = (e: Emitter, group: number): Expression => load32(e.record, GROUP_BYTES * group + 4);

export function setGroup(e: Emitter, group: number, start: Operand, end: Operand): void {
  e.a.do(store32(e.record, GROUP_BYTES * group, indexOf(e, start)));
  e.a.do(store32(e.record, GROUP_BYTES * group + 4, indexOf(e, end)));
}

/** Knows the groups that more than one node of a pattern can set. */
export class Writers {
  private readonly contested: CharSet;

  constructor(tree: Tree) {
    const seen = new Set<number>();
    const contested = nodesOf(tree, 'call').flatMap(({ returned }) => returned);
    for (const { group } of [...nodesOf(tree, 'capture'), ...nodesOf(tree, 'close')]) {
      if (seen.has(group)) contested.push(group);
      seen.add(group);
    }
    this.contested = CharSet.fromRanges(contested.map((group) => [group, group]));
  }

  /** Whether the groups are unset whenever the node that writes them begins. */
  startUnset({ firstGroup, lastGroup }: Writes, scope: Scope): boolean {
    return !scope.repeats && !this.contested.overlaps(CharSet.range(firstGroup, lastGroup));
  }
}

export const captureWords = (writes: Writes): number =>
  writesCaptures(writes) ? 2 * (writes.lastGroup - writes.firstGroup + 1) : 0;

export function unsetCaptures(e: Emitter, writes: Writes): void {
  e.a.do(fillWords(e.record, GROUP_BYTES * writes.firstGroup, captureWords(writes)));
}

export function pushCaptures(e: Emitter, writes: Writes): void {
  const words = captureWords(writes);
  e.stack.grow(words, () =>
    e.a.do(copyWords(e.stack.top, 0, e.record, GROUP_BYTES * writes.firstGroup, words)),
  );
}

export function popCaptures(e: Emitter, writes: Writes): void {
  e.stack.shrink(captureWords(writes));
  e.a.do(copyWords(e.record, GROUP_BYTES * writes.firstGroup, e.stack.top, 0, captureWords(writes)));
}

export interface Protection {
  /** A label that puts back what was protected, and goes on to `next`. */
  undoThen(next: Label): Label;
}

/** Saves what is about to be written. The stack must be at this height again when it is undone. */
export function protect(e: Emitter, writes: Writes, scope: Scope): Protection {
  const notes: readonly Local[] = writes.notes ? e.notes : [];
  if (!writesCaptures(writes) && notes.length === 0) return { undoThen: (next) => next };

  const wereUnset = e.writers.startUnset(writes, scope);
  if (!wereUnset) pushCaptures(e, writes);
  e.stack.push(notes);
  return {
    undoThen: (next) =>
      e.a.aside(() => {
        e.stack.pop(notes);
        if (wereUnset) unsetCaptures(e, writes);
        else popCaptures(e, writes);
        e.a.jump(next);
      }),
  };
}

/** The group keeps its old text until it closes, as a reference inside it must see that. */
export const emitCapture: Emit<Capture> = (e, { group, body }, scope, fail) => {
  const { a, position } = e;
  const frame = e.stack.reserve(1, scope);
  const [origin] = frame.locals;
  a.set(origin, position);
  const openGroup = { group, origin, outer: scope.openGroup };
  const bodyRetry = e.emit(body, { ...frame.inner, openGroup }, fail);

  let retry = e.stack.suspendAround(frame, bodyRetry, fail);
  if (!scope.certain) retry = protect(e, writingGroup(group), scope).undoThen(retry);
  if (scope.direction === FORWARD) setGroup(e, group, origin, position);
  else setGroup(e, group, position, origin);
  return retry;
};

export const emitClose: Emit<Close> = (e, { group }, scope, fail) => {
  let open = scope.openGroup;
  while (open && open.group !== group) open = open.outer;
  if (open === undefined) return fail;
  const retry = protect(e, writingGroup(group), scope).undoThen(fail);
  setGroup(e, group, open.origin, e.position);
  return retry;
};

export function emitKeep(e: Emitter, scope: Scope, fail: Label): Label {
  const retry = protect(e, NOTES, scope).undoThen(fail);
  e.a.set(e.matchStart, e.position);
  return retry;
}
