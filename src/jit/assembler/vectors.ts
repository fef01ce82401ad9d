// Expressions on 128-bit vectors, as 16 bytes or as 8 shorts. A comparison gives all ones or all zeros a lane.
import { type Code, instruction } from './code.js';
import { access, type Expression, type Operand } from './integers.js';

export type Vector = Code;

/** A prefix, and the number in one byte or two. */
const simd = (number: number): number => (number < 0x80 ? 0xfd00 | number : 0xfd0001 | (number << 8));
const binary =
  (opcode: number) =>
  (a: Vector, b: Vector): Vector =>
    instruction(simd(opcode), a, b);

export const loadVector = (address: Operand, offset = 0): Vector => access(simd(0), address, offset);

export const vectorAnd = binary(78);
export const vectorOr = binary(80);

export interface Lanes {
  readonly bits: number;
  readonly add: (a: Vector, b: Vector) => Vector;
  readonly equal: (a: Vector, b: Vector) => Vector;
  readonly greaterSigned: (a: Vector, b: Vector) => Vector;
}

export const BYTES: Lanes = { bits: 8, add: binary(110), equal: binary(35), greaterSigned: binary(39) };
export const SHORTS: Lanes = { bits: 16, add: binary(142), equal: binary(45), greaterSigned: binary(49) };

/** Each packs two vectors of signed shorts into bytes, clamping to -128…127 or to 0…255. */
export const narrowSigned = binary(101);
export const narrowUnsigned = binary(102);

/** For each byte of `indices`, that byte of `table`, or 0 from 16 up. */
export const lookUp = binary(14);

export const highNibblesDown = (vector: Vector): Vector => instruction(simd(141), vector, 4);
export const vectorNot = (vector: Vector): Vector => instruction(simd(77), vector);

/** The top bit of each byte, the first byte's lowest. */
export const byteMask = (vector: Vector): Expression => instruction(simd(100), vector);
