// Expressions on 32-bit integers. Comparisons are unsigned unless their name says otherwise.
import { type Bytes, signed, unsigned } from './encoding.js';

/** Code that leaves one value. */
export type Expression = Bytes;
export type Operand = Expression | number;

export function value(operand: Operand): Expression {
  return typeof operand === 'number' ? [0x41, signed(operand)] : operand;
}

const unary =
  (opcode: number) =>
  (a: Operand): Expression => [value(a), opcode];
const binary =
  (opcode: number) =>
  (a: Operand, b: Operand): Expression => [value(a), value(b), opcode];

export const not = unary(0x45);
export const equal = binary(0x46);
export const notEqual = binary(0x47);
export const lessSigned = binary(0x48);
export const less = binary(0x49);
export const greater = binary(0x4b);
export const atMost = binary(0x4d);
export const atLeast = binary(0x4f);

export const leadingZeros = unary(0x67);
export const trailingZeros = unary(0x68);
export const subtract = binary(0x6b);
export const multiply = binary(0x6c);
export const and = binary(0x71);
export const or = binary(0x72);
export const shiftLeft = binary(0x74);
export const shiftRight = binary(0x76);

export function add(a: Operand, b: Operand): Expression {
  return b === 0 ? value(a) : [value(a), value(b), 0x6a];
}

/** Evaluates all three. */
export function select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Expression {
  return [value(ifTrue), value(ifFalse), value(condition), 0x1b];
}

/** Each evaluates its operands twice. */
export const minimum = (a: Operand, b: Operand): Expression => select(less(a, b), a, b);
export const maximum = (a: Operand, b: Operand): Expression => select(greater(a, b), a, b);

/** Of conditions that are each 0 or 1. All are evaluated. */
export const allOf = (conditions: readonly Operand[]): Operand =>
  conditions.length ? conditions.reduce(and) : 1;
export const anyOf = (conditions: readonly Operand[]): Operand =>
  conditions.length ? conditions.reduce(or) : 0;

/** An instruction's offset cannot be negative, so such a one is added to the address. */
export function access(opcode: Bytes, address: Operand, offset: number, stored: Bytes = []): Bytes {
  return offset < 0
    ? [add(address, offset), stored, opcode, 0, 0]
    : [value(address), stored, opcode, 0, unsigned(offset)];
}

export const load8 = (address: Operand, offset = 0): Expression => access([0x2d], address, offset);
export const load16 = (address: Operand, offset = 0): Expression => access([0x2f], address, offset);
export const load32 = (address: Operand, offset = 0): Expression => access([0x28], address, offset);

export const store8 = (address: Operand, offset: number, stored: Operand): Bytes =>
  access([0x3a], address, offset, value(stored));
export const store32 = (address: Operand, offset: number, stored: Operand): Bytes =>
  access([0x36], address, offset, value(stored));

/** A bulk instruction is a call into the host, so up to this many words are written two at a time. */
const UNROLLED_COPY = 48;
const UNROLLED_FILL = 256;
const I64_STORE = [0x37];

/** Copies an even number of words. */
export function copyWords(
  to: Operand,
  toOffset: number,
  from: Operand,
  fromOffset: number,
  count: number,
): Bytes {
  if (count > UNROLLED_COPY)
    return [add(to, toOffset), add(from, fromOffset), value(4 * count), 0xfc, 10, 0, 0];
  return Array.from({ length: count / 2 }, (_, i) =>
    access(I64_STORE, to, toOffset + 8 * i, access([0x29], from, fromOffset + 8 * i)),
  );
}

/** Sets an even number of words to -1. */
export function fillWords(address: Operand, offset: number, count: number): Bytes {
  if (count > UNROLLED_FILL) return [add(address, offset), value(0xff), value(4 * count), 0xfc, 11, 0];
  return Array.from({ length: count / 2 }, (_, i) =>
    access(I64_STORE, address, offset + 8 * i, [0x42, 0x7f]),
  );
}
