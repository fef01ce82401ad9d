// Lines in bytes. Each ends in a terminator, which is LF or under `-z` NUL, except perhaps a file's last.
import { countByte } from './byte-counter.js';

export const [NUL, LF, CR] = [0, 10, 13];

/** How the bytes of blocks spell text: as valid UTF-8 or, under `--encoding=none`, with a character for each. */
export type Charset = 'utf8' | 'latin1';

/** Whole lines of a file, converted from its encoding. The bytes are good until the next read. */
export interface Block {
  readonly bytes: Buffer;
  readonly charset: Charset;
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

export function decode({ block, start, end }: Lines): string {
  return block.bytes.toString(block.charset, start, end);
}

export function countLines({ block: { bytes, terminator }, start, end }: Lines): number {
  return 1 + countByte(bytes, terminator, start, end);
}

/** Where the last `count` of the lines start. */
export function startOfLast({ block, start, end }: Lines, count: number): number {
  let at = end + 1;
  for (let left = count; left > 0 && at > start; left--) at = lineStart(block, at - 1);
  return at;
}
