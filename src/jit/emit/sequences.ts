import { followsOf } from '../analysis/first.js';
import { freeBit } from '../analysis/vector-form.js';
import type { Label } from '../assembler/assembler.js';
import { add, and, load16, not, notEqual, or } from '../assembler/integers.js';
import type { CharSet } from '../../unicode/char-set.js';
import { type Direction, FORWARD, inReadingOrder, type Node, type Sequence, type SetNode } from '../tree.js';
import { isWide } from '../utf16.js';
import { requireUnits } from './edges.js';
import type { Emit, Emitter } from './emitter.js';
import type { Follow, Scope } from './scope.js';
import { isUnitIn } from './sets.js';
import { move, nextUnit, twoUnits, twoUnitsAt, unitAt } from './subject.js';

/** From this length on, a literal is data and not code. */
const LONG_LITERAL = 128;

export const emitSequence: Emit<Sequence> = (e, node, scope, fail) => {
  const { direction } = scope;
  const items = inReadingOrder(node.items, direction);
  const follows = followsOf(items, direction, scope.follow.first);
  const followOf = (i: number): Follow =>
    i + 1 === items.length
      ? scope.follow
      : { first: follows[i], second: isOneUnit(items[i + 1]) ? follows[i + 1] : undefined };
  let retry = fail;
  let units: CharSet[] = [];
  items.forEach((item, i) => {
    if (isOneUnit(item) && !e.target.exact) {
      units.push(item.set);
      return;
    }
    emitUnits(e, units, scope, retry);
    units = [];
    retry = e.emit(item, e.target.exact ? scope : { ...scope, follow: followOf(i) }, retry);
  });
  emitUnits(e, units, scope, retry);
  return retry;
};

const isOneUnit = (node: Node): node is SetNode => node.kind === 'set' && !isWide(node.set);

/** Characters of one unit each, in reading order: one check of the bounds, and tests at constant offsets. */
function emitUnits(e: Emitter, sets: readonly CharSet[], scope: Scope, fail: Label): void {
  if (sets.length === 0) return;
  const { a, position } = e;
  const { direction } = scope;
  const offsetOf = (i: number): number => (direction === FORWARD ? i : -1 - i);
  requireUnits(e, direction, sets.length, fail);
  if (sets.length >= LONG_LITERAL && sets.every((set) => freeBit(set) !== undefined)) {
    emitLongLiteral(e, sets, direction, fail);
    return;
  }
  if (sets.length >= 16) e.charge(sets.length >> 4);

  for (let i = 0; i < sets.length; i++) {
    e.seam(scope);
    // The two are in the order in which they lie in memory.
    const first = sets.at(direction === FORWARD ? i : i + 1);
    const second = sets.at(direction === FORWARD ? i + 1 : i);
    const firstBit = first && freeBit(first);
    const secondBit = second && freeBit(second);
    if (!first || !second || firstBit === undefined || secondBit === undefined) {
      a.jumpUnless(isUnitIn(e, unitAt(e, position, offsetOf(i), true), sets[i]), fail);
      continue;
    }
    const both = twoUnitsAt(e, position, Math.min(offsetOf(i), offsetOf(++i)), true);
    const free = twoUnits(e, firstBit, secondBit);
    a.jumpIf(notEqual(free ? or(both, free) : both, twoUnits(e, first.max, second.max)), fail);
  }
  move(e, direction, sets.length);
}

/** Each entry of the table is a unit, and the bit of it that is free. */
function emitLongLiteral(e: Emitter, sets: readonly CharSet[], direction: Direction, fail: Label): void {
  const { a } = e;
  const [entry] = e.scratch;
  const entries = Int32Array.from(sets, (set) => set.max | ((freeBit(set) ?? 0) << 16));
  const table = e.tables.offsetOf(`literal ${entries.join()}`, () => entries);
  a.set(entry, e.inTables(table));
  const again = a.place();
  a.jumpIf(notEqual(or(nextUnit(e, direction), load16(entry, 2)), load16(entry)), fail);
  move(e, direction, 1);
  a.set(entry, add(entry, 4));
  a.when(not(and(entry, 60)), () => e.charge(1));
  a.jumpIf(notEqual(entry, e.inTables(table + entries.byteLength)), again);
}
