const ASCII = 128;

/** A bit for each ASCII character that is allowed, in words of 16 bits, which no host boxes. All other characters are. */
export type AsciiSet = readonly number[];

export function asciiSetOf(allows: (unit: number) => boolean): AsciiSet {
  const words = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let unit = 0; unit < ASCII; unit++) if (allows(unit)) words[unit >> 4] |= 1 << (unit & 15);
  return words;
}

export function rulesOut(set: AsciiSet, unit: number): boolean {
  return unit < ASCII && (set[unit >> 4] & (1 << (unit & 15))) === 0;
}
