/** Bytes, nested so that joining pieces copies nothing until the end. */
export type Bytes = readonly (number | Bytes)[];

export function unsigned(value: number): number[] {
  const bytes: number[] = [];
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function signed(value: number): number[] {
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest > 0x3f || rest < -0x40; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest & 0x7f);
  return bytes;
}

export function flatten(bytes: Bytes, into: number[] = []): number[] {
  for (const part of bytes) {
    if (typeof part === 'number') into.push(part);
    else flatten(part, into);
  }
  return into;
}

export function list(items: readonly Bytes[]): Bytes {
  return [unsigned(items.length), items];
}

export function sized(bytes: Bytes): Bytes {
  const flat = flatten(bytes);
  return [unsigned(flat.length), flat];
}

export function name(ascii: string): Bytes {
  return sized(Array.from(ascii, (character) => character.charCodeAt(0)));
}

export const enum ValueType {
  I32 = 0x7f,
  V128 = 0x7b,
}
