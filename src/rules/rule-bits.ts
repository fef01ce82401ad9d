// A subset of the rules, as a bit for each in words of 32.

export const wordsFor = (ruleCount: number): number => (ruleCount + 31) >> 5;

export function setBit(bits: Int32Array | number[], rule: number): void {
  bits[rule >> 5] |= 1 << rule;
}

export function clearBit(bits: Int32Array | number[], rule: number): void {
  bits[rule >> 5] &= ~(1 << rule);
}

export function hasBit(bits: readonly number[], rule: number): boolean {
  return (bits[rule >> 5] & (1 << rule)) !== 0;
}

export function countBits(words: readonly number[]): number {
  let count = 0;
  for (const word of words) for (let bits = word; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** The first rule among some bits of a word. */
export function lowestRule(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}
