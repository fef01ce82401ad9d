import { isAscii } from 'node:buffer';
import type { Charset } from '../lines.js';

/** For each byte of UTF-8, the code units of the character that it starts. */
const UNITS = Uint8Array.from({ length: 256 }, (_, byte) => (byte >> 6 === 2 ? 0 : byte < 0xf0 ? 1 : 2));

/** The sum of `UNITS` for four bytes at once. */
function unitsIn(word: number): number {
  const starts = ((~word | (word << 1)) >>> 7) & 0x01010101;
  const pairs = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
  return Math.imul(starts + pairs, 0x01010101) >>> 24;
}

/** A block's bytes as a string, with the way between the indices of the two. That is quick for places that lie close. */
export class Decoded {
  readonly text: string;
  private readonly hasBytePerUnit: boolean;
  private readonly view: DataView;
  /** The same place in the bytes and in the text. */
  private byte = 0;
  private index = 0;

  constructor(
    private readonly bytes: Buffer,
    charset: Charset,
  ) {
    this.hasBytePerUnit = charset === 'latin1' || isAscii(bytes);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.text = bytes.toString(this.hasBytePerUnit ? 'latin1' : 'utf8');
  }

  indexAt(target: number): number {
    if (this.hasBytePerUnit) return target;
    const { bytes } = this;
    let { byte, index } = this;
    while (byte > target) index -= UNITS[bytes[--byte]];
    for (; byte + 4 <= target; byte += 4) index += unitsIn(this.view.getInt32(byte, true));
    while (byte < target) index += UNITS[bytes[byte++]];
    this.byte = byte;
    return (this.index = index);
  }

  byteAt(target: number): number {
    if (this.hasBytePerUnit) return target;
    const { bytes } = this;
    let { byte, index } = this;
    while (index > target) index -= UNITS[bytes[--byte]];
    for (; index + 8 <= target; byte += 4) index += unitsIn(this.view.getInt32(byte, true));
    while (index < target) index += UNITS[bytes[byte++]];
    while (byte < bytes.length && UNITS[bytes[byte]] === 0) byte++;
    this.index = index;
    return (this.byte = byte);
  }
}
