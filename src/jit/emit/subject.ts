// How the subject is read: UTF-16 code units, at byte addresses. No other emitter knows the encoding.
import type { Label, Local } from '../assembler/assembler.js';
import {
  add,
  and,
  equal,
  type Expression,
  greater,
  less,
  load16,
  load32,
  type Operand,
  shiftLeft,
  shiftRight,
  subtract,
  allOf,
} from '../assembler/integers.js';
import { loadVector, type Vector } from '../assembler/vectors.js';
import { type Direction, FORWARD } from '../tree.js';
import type { Emitter } from './emitter.js';

const UNIT_BYTES = 2;
/** No subject is this long, so a larger count means the same, and this one cannot overflow an address. */
const BEYOND_ANY_SUBJECT = 2 ** 29;

/** A distance in units, as one in bytes. */
export function span(units: Operand): Operand {
  if (typeof units !== 'number') return shiftLeft(units, 1);
  return UNIT_BYTES * Math.min(units, BEYOND_ANY_SUBJECT);
}

export const unitsIn = (bytes: Operand): Expression => shiftRight(bytes, 1);
export const indexOf = (e: Emitter, address: Operand): Expression => unitsIn(subtract(address, e.begin));
export const addressOf = (e: Emitter, index: Operand): Expression => add(e.begin, span(index));

export const unitAt = (address: Operand, offset = 0): Expression => load16(address, UNIT_BYTES * offset);
/** The first is the low half. */
export const twoUnitsAt = (address: Operand, offset: number): Expression =>
  load32(address, UNIT_BYTES * offset);

/** Sixteen units, as two vectors. */
export function vectorsAt(address: Operand, offset: number): [Vector, Vector] {
  return [loadVector(address, UNIT_BYTES * offset), loadVector(address, UNIT_BYTES * (offset + 8))];
}

/** The next unit in `direction`. Beyond the subject it is padding. */
export const nextUnit = (e: Emitter, direction: Direction): Expression =>
  unitAt(e.position, direction === FORWARD ? 0 : -1);

export const edgeOf = (e: Emitter, direction: Direction): Local => (direction === FORWARD ? e.end : e.begin);

export const moved = (address: Operand, direction: Direction, bytes: Operand): Expression =>
  direction === FORWARD ? add(address, bytes) : subtract(address, bytes);

/** In bytes. `to` lies in `direction` of `from`. */
export const distance = (from: Operand, to: Operand, direction: Direction): Expression =>
  direction === FORWARD ? subtract(to, from) : subtract(from, to);

export const isShortOf = (address: Operand, goal: Operand, direction: Direction): Expression =>
  direction === FORWARD ? less(address, goal) : greater(address, goal);

export const isAtEdge = (e: Emitter, direction: Direction): Expression =>
  equal(e.position, edgeOf(e, direction));

export function hasFewerLeft(e: Emitter, direction: Direction, units: number): Expression {
  return units === 1
    ? isAtEdge(e, direction)
    : less(distance(e.position, edgeOf(e, direction), direction), span(units));
}

export function move(e: Emitter, direction: Direction, units: Operand): void {
  e.a.set(e.position, moved(e.position, direction, span(units)));
}

const isLead = (unit: Operand): Expression => equal(and(unit, 0xfc00), 0xd800);
const isTrail = (unit: Operand): Expression => equal(and(unit, 0xfc00), 0xdc00);

/** Reads the next character into `e.character`, and moves past it. Pairs are decoded only if `wide`. */
export function readCharacter(e: Emitter, direction: Direction, wide: boolean): void {
  const { a, character } = e;
  a.set(character, nextUnit(e, direction));
  move(e, direction, 1);
  if (!wide) return;
  a.when(direction === FORWARD ? isLead(character) : isTrail(character), () => {
    const other = nextUnit(e, direction);
    const [lead, trail] = direction === FORWARD ? [character, other] : [other, character];
    a.set(character, subtract(add(shiftLeft(lead, 10), trail), 0x35fdc00));
    move(e, direction, 1);
  });
}

export function jumpIfInsidePair(e: Emitter, address: Local, target: Label): void {
  e.a.when(isTrail(unitAt(address)), () => {
    e.a.jumpIf(allOf([isLead(unitAt(address, -1)), less(address, e.end)]), target);
  });
}

export const twoUnits = (first: number, second: number): number => first | (second << 16);
