const ASCII = 128;
const WORD_BITS = 16;

/** A bit for each ASCII character that is allowed, in words that every host holds unboxed. All other characters are. */
export type AsciiSet = readonly number[];

export function asciiSetOf(allows: (unit: number) => boolean): AsciiSet {
  const words = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let unit = 0; unit < ASCII; unit++) if (allows(unit)) words[unit >> 4] |= 1 << (unit % WORD_BITS);
  return words;
}

export function rulesOut(set: AsciiSet, unit: number): boolean {
  return unit < ASCII && (set[unit >> 4] & (1 << (unit & (WORD_BITS - 1)))) === 0;
}
