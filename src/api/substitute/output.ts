// A template works on text. Where the subject is bytes, its pieces are decoded for that, and the result is encoded.
import { decodeUtf8, encodeUtf8, encodeUtf8Into } from '../../core/utf8.js';
import type { Bytes, Subject } from '../../search/subject.js';
import { copyOf, isBytes } from '../arguments/bytes.js';
import { toText } from '../arguments/coerce.js';
import { describe } from '../arguments/validate.js';

/** Gathers the result of a substitution. */
export interface Output<Result = string | Uint8Array> {
  /** The text for what a caller has given as a template or a replacement. */
  textOf(given: unknown): string;
  /** A text as the caller's kind of thing. */
  present(text: string, subject: Subject): Result;
  add(text: string): void;
  copy(subject: Subject, start: number, end: number): void;
  /** What has been gathered since the last call. */
  take(subject: Subject): Result;
}

export class TextOutput implements Output<string> {
  private text = '';

  textOf(given: unknown): string {
    return toText(given);
  }

  present(text: string): string {
    return text;
  }

  add(text: string): void {
    this.text += text;
  }

  copy(subject: Subject, start: number, end: number): void {
    this.text += subject.slice(start, end);
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

export class ByteOutput implements Output<Uint8Array> {
  private bytes = new Uint8Array(0);
  private length = 0;

  constructor(private readonly isUtf8: boolean) {}

  textOf(given: unknown): string {
    const bytes = typeof given === 'string' ? encodeUtf8(given) : given;
    if (!isBytes(bytes))
      throw new TypeError(`a replacement must be a string or a Uint8Array, not ${describe(given)}`);
    return decodeUtf8(bytes, 0, bytes.length, this.isUtf8);
  }

  present(text: string, subject: Bytes): Uint8Array {
    const output = new ByteOutput(this.isUtf8);
    output.add(text);
    return output.take(subject);
  }

  add(text: string): void {
    const bytes = this.reserve(3 * text.length);
    if (this.isUtf8) this.length = encodeUtf8Into(text, bytes, this.length, true);
    else for (let i = 0; i < text.length; i++) bytes[this.length++] = text.charCodeAt(i);
  }

  copy({ array }: Bytes, start: number, end: number): void {
    const bytes = this.reserve(end - start);
    if (end - start > 64) bytes.set(array.subarray(start, end), this.length);
    else for (let at = start; at < end; at++) bytes[this.length + at - start] = array[at];
    this.length += end - start;
  }

  take({ array }: Bytes): Uint8Array {
    const { length } = this;
    this.length = 0;
    return copyOf(this.bytes, 0, length, array);
  }

  private reserve(more: number): Uint8Array {
    if (this.length + more > this.bytes.length) {
      const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + more, 64));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    return this.bytes;
  }
}
