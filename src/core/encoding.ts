// WebAssembly's binary format as nested arrays, which suits a small module that is spelled out by hand.

export type Bytes = readonly (number | Bytes)[];

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

const flat = (bytes: Bytes): number[] =>
  bytes.flatMap((part) => (typeof part === 'number' ? part : flat(part)));

/** It is not negative, and reads the same with a sign and without. */
export function integer(value: number): Bytes {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, integer(value >> 7)];
}

export const sized = (...bytes: Bytes): Bytes => [integer(flat(bytes).length), bytes];
export const name = (ascii: string): Bytes => sized(Array.from(ascii, (letter) => letter.charCodeAt(0)));
export const list = (...items: Bytes): Bytes => [integer(items.length), items];

/** @param sections The content of each, by its id. */
export function moduleOf(sections: Record<number, Bytes>): Uint8Array<ArrayBuffer> {
  const body = Object.entries(sections).map(([id, content]) => [Number(id), sized(content)]);
  return Uint8Array.from(flat([HEADER, body]));
}
