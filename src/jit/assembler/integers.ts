// Expressions on 32-bit integers. Comparisons are unsigned unless their name says otherwise.
import { Code, type Expression, instruction, inTurn, NOTHING, Opcode, type Operand } from './code.js';

export type { Expression, Operand };

const unary =
  (opcode: number) =>
  (a: Operand): Expression =>
    instruction(opcode, a);
const binary =
  (opcode: number) =>
  (a: Operand, b: Operand): Expression =>
    instruction(opcode, a, b);

export const not = unary(Opcode.IS_ZERO);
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
  return b === 0 ? inTurn(a, NOTHING) : instruction(0x6a, a, b);
}

/** Evaluates all three. */
export function select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Expression {
  return instruction(0x1b, inTurn(ifTrue, ifFalse), condition);
}

/** Evaluates only the one that it gives. */
export function choose(condition: Operand, ifTrue: Operand, ifFalse: Operand): Expression {
  const upToElse = instruction(Opcode.ELSE, instruction(Opcode.IF_INTEGER, condition), ifTrue);
  return instruction(Opcode.END, upToElse, ifFalse);
}

/** Each evaluates its operands twice. */
export const minimum = (a: Operand, b: Operand): Expression => select(less(a, b), a, b);
export const maximum = (a: Operand, b: Operand): Expression => select(greater(a, b), a, b);

/** Of conditions that are each 0 or 1. All are evaluated. */
export const allOf = (conditions: readonly Operand[]): Operand =>
  conditions.length ? conditions.reduce(and) : 1;
export const anyOf = (conditions: readonly Operand[]): Operand =>
  conditions.length ? conditions.reduce(or) : 0;

/** An instruction's offset cannot be negative, so such a one is added to the address. No alignment is promised. */
export function access(opcode: number, address: Operand, offset: number, stored?: Operand): Code {
  return offset < 0
    ? new Code(add(address, offset), stored, opcode << 8, 0)
    : new Code(address, stored, opcode << 8, offset);
}

export const load8 = (address: Operand, offset = 0): Expression => access(0x2d, address, offset);
export const load16 = (address: Operand, offset = 0): Expression => access(0x2f, address, offset);
export const load32 = (address: Operand, offset = 0): Expression => access(0x28, address, offset);

export const store8 = (address: Operand, offset: number, stored: Operand): Code =>
  access(0x3a, address, offset, stored);
export const store32 = (address: Operand, offset: number, stored: Operand): Code =>
  access(0x36, address, offset, stored);

/** A bulk instruction is a call into the host, so up to this many words are written two at a time. */
const UNROLLED_COPY = 48;
const UNROLLED_FILL = 256;

const enum Wide {
  LOAD = 0x29,
  STORE = 0x37,
  MINUS_ONE = 0x427f,
  COPY = 0xfc0a00,
  FILL = 0xfc0b,
}

/** Copies an even number of words. */
export function copyWords(
  to: Operand,
  toOffset: number,
  from: Operand,
  fromOffset: number,
  count: number,
): Code {
  if (count > UNROLLED_COPY)
    return new Code(inTurn(add(to, toOffset), add(from, fromOffset)), 4 * count, Wide.COPY, 0);
  let code = NOTHING;
  for (let at = 0; at < 4 * count; at += 8) {
    code = inTurn(code, access(Wide.STORE, to, toOffset + at, access(Wide.LOAD, from, fromOffset + at)));
  }
  return code;
}

/** Sets an even number of words to -1. */
export function fillWords(address: Operand, offset: number, count: number): Code {
  if (count > UNROLLED_FILL) return new Code(inTurn(add(address, offset), 0xff), 4 * count, Wide.FILL, 0);
  let code = NOTHING;
  for (let at = 0; at < 4 * count; at += 8) {
    code = inTurn(code, access(Wide.STORE, address, offset + at, instruction(Wide.MINUS_ONE)));
  }
  return code;
}
