import { isAscii } from 'node:buffer';
import { utf8Length } from '../input/unmarked-text.js';

/** Valid UTF-8 as a string, with the way between the indices of the two. That is quick for places that lie close. */
export class Decoded {
  readonly text: string;
  private readonly isAscii: boolean;
  /** The same place in the bytes and in the text. */
  private byte = 0;
  private index = 0;

  constructor(private readonly bytes: Buffer) {
    this.isAscii = isAscii(bytes);
    this.text = bytes.toString(this.isAscii ? 'latin1' : 'utf8');
  }

  indexAt(byte: number): number {
    if (this.isAscii) return byte;
    while (this.byte > byte) this.stepBack();
    while (this.byte < byte) this.step();
    return this.index;
  }

  byteAt(index: number): number {
    if (this.isAscii) return index;
    while (this.index > index) this.stepBack();
    while (this.index < index) this.step();
    return this.byte;
  }

  private step(): void {
    const length = utf8Length(this.bytes[this.byte]);
    this.byte += length;
    this.index += length === 4 ? 2 : 1;
  }

  private stepBack(): void {
    const end = this.byte;
    while ((this.bytes[--this.byte] & 0xc0) === 0x80);
    this.index -= end - this.byte === 4 ? 2 : 1;
  }
}
