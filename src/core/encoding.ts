// WebAssembly's binary format as nested arrays, which suits a small module that is spelled out by hand.

export type Bytes = readonly (number | Bytes)[];

export const enum Type {
  I32 = 0x7f,
  I16 = 0x77,
  FUNCREF = 0x70,
  EXTERNREF = 0x6f,
  REF = 0x64,
  REF_OR_NULL = 0x63,
  FUNCTION = 0x60,
  ARRAY = 0x5e,
  NONE = 0x40,
}

export const enum Op {
  LOOP = 0x03,
  END = 0x0b,
  BRANCH_IF = 0x0d,
  CALL = 0x10,
  CALL_INDIRECT = 0x11,
  GET = 0x20,
  SET = 0x21,
  TEE = 0x22,
  GET_GLOBAL = 0x23,
  STORE16 = 0x3b,
  CONSTANT = 0x41,
  LESS = 0x48,
  COUNT_BITS = 0x69,
  ADD = 0x6a,
  SUBTRACT = 0x6b,
  ON_ARRAY = 0xfb,
  ON_VECTOR = 0xfd,
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

const flat = (bytes: Bytes): number[] =>
  bytes.flatMap((part) => (typeof part === 'number' ? part : flat(part)));

/** It is not negative, and reads the same with a sign and without. */
export function integer(value: number): Bytes {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, integer(value >> 7)];
}

export const constant = (value: number): Bytes => [Op.CONSTANT, integer(value)];
export const sized = (...bytes: Bytes): Bytes => [integer(flat(bytes).length), bytes];
export const name = (ascii: string): Bytes => sized(Array.from(ascii, (letter) => letter.charCodeAt(0)));
export const list = (...items: Bytes): Bytes => [integer(items.length), items];

/** @param sections The content of each, by its id. */
export function moduleOf(sections: Record<number, Bytes>): Uint8Array<ArrayBuffer> {
  const body = Object.entries(sections).map(([id, content]) => [Number(id), sized(content)]);
  return Uint8Array.from(flat([HEADER, body]));
}
