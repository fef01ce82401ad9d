import { encodeUtf8Into } from '../../core/utf8.js';
import { type Bytes, isLead, type Subject } from '../../search/subject.js';
import { copyOf } from '../arguments/bytes.js';

/** Gathers the result of a substitution. Where that is bytes, `isUtf8` says how a text stands for them. */
export interface Output<Result = string | Uint8Array> {
  /** A text as the caller's kind of thing. */
  present(text: string, isUtf8: boolean, subject: Subject): Result;
  add(text: string, isUtf8: boolean): void;
  copy(subject: Subject, start: number, end: number): void;
  /** What has been gathered since the last call. If more may come, it can be written on its own. */
  take(subject: Subject, mayGoOn: boolean): Result;
}

export class TextOutput implements Output<string> {
  private text = '';

  present(text: string): string {
    return text;
  }

  add(text: string): void {
    this.text += text;
  }

  copy(subject: Subject, start: number, end: number): void {
    this.text += subject.slice(start, end);
  }

  take(_subject: Subject, mayGoOn: boolean): string {
    const { text } = this;
    const endsInPair = mayGoOn && isLead(text.charCodeAt(text.length - 1));
    this.text = endsInPair ? text.slice(-1) : '';
    return endsInPair ? text.slice(0, -1) : text;
  }
}

export class ByteOutput implements Output<Uint8Array> {
  private bytes = new Uint8Array(0);
  private length = 0;

  present(text: string, isUtf8: boolean, subject: Bytes): Uint8Array {
    const output = new ByteOutput();
    output.add(text, isUtf8);
    return output.take(subject);
  }

  add(text: string, isUtf8: boolean): void {
    const bytes = this.reserve(3 * text.length);
    if (isUtf8) this.length = encodeUtf8Into(text, bytes, this.length, true);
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
