// Lines in bytes. Each ends in a terminator, which is LF or under `-z` NUL, except perhaps a file's last.

export const [NUL, LF, CR] = [0, 10, 13];

/** From this length on, lines are counted four bytes at a time, which is faster than `indexOf`. */
const WORDWISE_LENGTH = 128;

/** Whole lines of a file as valid UTF-8, whatever its encoding. The bytes are good until the next read. */
export interface Block {
  readonly bytes: Buffer;
  readonly terminator: number;
  /** Where the character at an index lies in the file. It outlasts the bytes, and is quick for indices that rise. */
  readonly offsetAt: (index: number) => number;
}

/** The whole lines of a block from `start` to `end`. That leaves out the last one's terminator. */
export interface Lines {
  readonly block: Block;
  readonly start: number;
  readonly end: number;
}

/** The start of the line that holds `index`. A terminator belongs to the line that it ends. */
export function lineStart({ bytes, terminator }: Block, index: number): number {
  return index === 0 ? 0 : bytes.lastIndexOf(terminator, index - 1) + 1;
}

/** The index of the terminator of the line that holds `index`, or else the block's length. */
export function lineEnd({ bytes, terminator }: Block, index: number): number {
  const end = bytes.indexOf(terminator, index);
  return end < 0 ? bytes.length : end;
}

/** The `end` of the lines that come before `next`, which is a line's start or the block's length. */
export function endBefore({ bytes, terminator }: Block, next: number): number {
  return bytes[next - 1] === terminator ? next - 1 : next;
}

export function countLines({ block: { bytes, terminator }, start, end }: Lines): number {
  let count = 1;
  let at = start;
  if (end - start >= WORDWISE_LENGTH) {
    for (; (bytes.byteOffset + at) % 4 !== 0; at++) if (bytes[at] === terminator) count++;
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + at, 4 * ((end - at) >> 4));
    count += countInWords(words, terminator);
    at += words.byteLength;
  }
  for (; at < end; at++) if (bytes[at] === terminator) count++;
  return count;
}

/** @param words A multiple of four. */
function countInWords(words: Int32Array, byte: number): number {
  const sought = Math.imul(byte, 0x01010101);
  let others = 0;
  for (let i = 0, { length } = words; i < length; i += 4) {
    const first = nonZero(words[i] ^ sought) + nonZero(words[i + 1] ^ sought);
    const second = nonZero(words[i + 2] ^ sought) + nonZero(words[i + 3] ^ sought);
    // The product sums the four bytes.
    others = (others + (Math.imul(first + second, 0x01010101) >>> 24)) | 0;
  }
  return words.byteLength - others;
}

/** A 1 in each byte that is not 0. Adding 0x7f carries into a byte's top bit unless its other bits are 0. */
function nonZero(word: number): number {
  return ((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >> 7) & 0x01010101;
}

/** Where the last `count` of the lines start. */
export function startOfLast({ block, start, end }: Lines, count: number): number {
  let at = end + 1;
  for (let left = count; left > 0 && at > start; left--) at = lineStart(block, at - 1);
  return at;
}
