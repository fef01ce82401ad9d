import { Code, type Expression, Opcode, type Operand } from './code.js';
import { load32, store32 } from './integers.js';

declare const isVariable: unique symbol;

/** A variable, which is also the expression that reads it. */
export type Local = Expression & { readonly [isVariable]: true };

/** A variable that lives in memory. */
export function cell(address: Operand, offset: number): Local {
  return load32(address, offset) as Local;
}

/** A statement, which may also stand in front of an expression. */
export function assign({ first: address, immediate }: Local, operand: Operand): Code {
  return address === undefined
    ? new Code(operand, undefined, Opcode.LOCAL_SET, immediate)
    : store32(address, immediate, operand);
}
