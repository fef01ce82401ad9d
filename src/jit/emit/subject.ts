// How the subject is read: UTF-16 code units or Latin-1 bytes at byte addresses, or the string itself.
import type { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  add,
  allOf,
  and,
  equal,
  type Expression,
  greater,
  less,
  load16,
  load32,
  load8,
  type Operand,
  or,
  shiftLeft,
  shiftRight,
  subtract,
} from '../assembler/integers.js';
import { loadVector, narrowUnsigned, type Vector } from '../assembler/vectors.js';
import { type Direction, FORWARD } from '../tree.js';
import type { Emitter } from './emitter.js';
import { unitInPlace } from './in-place.js';

/** No subject is this long, so a larger count means the same, and this one cannot overflow an address. */
const BEYOND_ANY_SUBJECT = 2 ** 29;

const unitBytes = (e: Emitter): number => (e.target.latin1 || e.target.inPlace ? 1 : 2);

/** A distance in units, as one in bytes. */
export function span(e: Emitter, units: Operand): Operand {
  if (typeof units === 'number') return unitBytes(e) * Math.min(units, BEYOND_ANY_SUBJECT);
  return unitBytes(e) === 1 ? units : shiftLeft(units, 1);
}

export const unitsIn = (e: Emitter, bytes: Expression): Expression =>
  unitBytes(e) === 1 ? bytes : shiftRight(bytes, 1);
export const indexOf = (e: Emitter, address: Operand): Expression => unitsIn(e, subtract(address, e.origin));
export const addressOf = (e: Emitter, index: Operand): Expression => add(e.origin, span(e, index));

/** @param isInside Whether it is known to lie in the window, and not in the padding. */
export const unitAt = (e: Emitter, address: Operand, offset = 0, isInside = false): Expression =>
  e.target.inPlace
    ? unitInPlace(e, address, offset, isInside)
    : (e.target.latin1 ? load8 : load16)(address, unitBytes(e) * offset);

/** Two units read at once, and what that gives for the two named. */
export const twoUnitsAt = (e: Emitter, address: Operand, offset: number, areInside = false): Expression =>
  e.target.inPlace
    ? or(unitAt(e, address, offset, areInside), shiftLeft(unitAt(e, address, offset + 1, areInside), 16))
    : (e.target.latin1 ? load16 : load32)(address, unitBytes(e) * offset);
export const twoUnits = (e: Emitter, first: number, second: number): number =>
  first | (second << (e.target.latin1 ? 8 : 16));

export interface SixteenUnits {
  /** Each clamped to a byte. */
  readonly packed: Vector;
  /** As they are, which is of use only if units have two bytes. */
  readonly halves: readonly [Vector, Vector];
}

export function vectorsAt(e: Emitter, address: Operand, offset: number): SixteenUnits {
  const near = loadVector(address, unitBytes(e) * offset);
  const far = loadVector(address, unitBytes(e) * offset + 16);
  return { packed: e.target.latin1 ? near : narrowUnsigned(near, far), halves: [near, far] };
}

/** The next unit in `direction`. Beyond the subject it is padding. */
export const nextUnit = (e: Emitter, direction: Direction, isInside = false): Expression =>
  unitAt(e, e.position, direction === FORWARD ? 0 : -1, isInside);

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
    : less(distance(e.position, edgeOf(e, direction), direction), span(e, units));
}

export function move(e: Emitter, direction: Direction, units: Operand): void {
  e.a.set(e.position, moved(e.position, direction, span(e, units)));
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
  e.a.when(isTrail(unitAt(e, address)), () => {
    e.a.jumpIf(allOf([isLead(unitAt(e, address, -1)), less(address, e.end)]), target);
  });
}
