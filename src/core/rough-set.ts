const ASCII = 128;

/** A bit for each ASCII character, and one for all other units together. Its words have 16 bits, which no host boxes. */
export type RoughSet = readonly number[];

export const ANY_UNIT: RoughSet = [0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 0xffff, 1];

/** @param edges As a `CharSet` has them. */
export function roughSetOf(edges: readonly number[]): RoughSet {
  const words = [0, 0, 0, 0, 0, 0, 0, 0, Number((edges.at(-1) ?? 0) > ASCII)];
  for (let i = 0; i < edges.length; i += 2) {
    for (let unit = edges[i]; unit < Math.min(edges[i + 1], ASCII); unit++)
      words[unit >> 4] |= 1 << (unit & 15);
  }
  return words;
}

export function mayHold(set: RoughSet, unit: number): boolean {
  const bit = unit < ASCII ? unit : ASCII;
  return (set[bit >> 4] & (1 << (bit & 15))) !== 0;
}
