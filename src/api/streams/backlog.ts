import { isContinuation, widthAfter } from '../../core/utf8.js';
import { Bytes, isLead, type Subject } from '../../search/subject.js';
import { windowSizes } from '../../search/windows/sizes.js';
import { allocateLike, copyOf, isBytes } from '../arguments/bytes.js';
import { describe } from '../arguments/validate.js';

/** The part of a stream that has come and is still needed. */
export interface Backlog<Chunk = unknown> {
  readonly length: number;
  /** What to append in turn in place of a chunk, with a search after each. */
  partsOf(chunk: unknown): readonly unknown[];
  /** Throws for the wrong kind of chunk. The caller may reuse it afterwards. */
  append(chunk: unknown): void;
  /** The units at its end that begin a character of which the rest is to come. */
  unfinishedUnits(): number;
  /** It is good until the backlog changes. */
  subjectUpTo(end: number): Subject;
  copyFront(count: number): Chunk;
  dropFront(count: number): void;
  prepend(chunks: readonly Chunk[]): void;
}

/** What follows the seam in a chunk. */
class Rest {
  constructor(readonly whole: string) {}
}

export class TextBacklog implements Backlog<string> {
  private text = '';

  constructor(private readonly hasPairs: boolean) {}

  get length(): number {
    return this.text.length;
  }

  partsOf(chunk: unknown): readonly unknown[] {
    const isLong = typeof chunk === 'string' && chunk.length > 4 * windowSizes.seam;
    return isLong && this.text !== '' ? [chunk.slice(0, windowSizes.seam), new Rest(chunk)] : [chunk];
  }

  append(chunk: unknown): void {
    if (typeof chunk === 'string') {
      this.text += chunk;
    } else if (chunk instanceof Rest) {
      const start = windowSizes.seam - this.length;
      this.text = start >= 0 ? chunk.whole.slice(start) : this.text + chunk.whole.slice(windowSizes.seam);
    } else {
      const wrong = isBytes(chunk) ? 'bytes: BytePCRE searches those' : describe(chunk);
      throw new TypeError(`a chunk must be a string, not ${wrong}`);
    }
  }

  unfinishedUnits(): number {
    return this.hasPairs && isLead(this.text.charCodeAt(this.length - 1)) ? 1 : 0;
  }

  subjectUpTo(end: number): string {
    return this.text.slice(0, end);
  }

  copyFront(count: number): string {
    return this.text.slice(0, count);
  }

  dropFront(count: number): void {
    this.text = this.text.slice(count);
  }

  prepend(chunks: readonly string[]): void {
    this.text = chunks.join('') + this.text;
  }
}

export class ByteBacklog implements Backlog<Uint8Array> {
  length = 0;
  /** Of the kind that the source gives, so that matches and results are too. */
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(private readonly isUtf8: boolean) {}

  partsOf(chunk: unknown): readonly unknown[] {
    return [chunk];
  }

  append(chunk: unknown): void {
    if (!isBytes(chunk)) {
      const wrong = typeof chunk === 'string' ? 'a string: PCRE searches those' : describe(chunk);
      throw new TypeError(`a chunk must be a Uint8Array, not ${wrong}`);
    }
    this.reserve(chunk.length, chunk);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  unfinishedUnits(): number {
    const { bytes, length } = this;
    if (!this.isUtf8 || length === 0) return 0;
    let lead = length - 1;
    while (lead > 0 && lead > length - 3 && isContinuation(bytes[lead])) lead--;
    return lead + widthAfter(bytes[lead]) > length ? length - lead : 0;
  }

  subjectUpTo(end: number): Bytes {
    return new Bytes(this.bytes.subarray(0, end), this.isUtf8);
  }

  copyFront(count: number): Uint8Array {
    return copyOf(this.bytes, 0, count);
  }

  dropFront(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  prepend(chunks: readonly Uint8Array[]): void {
    const rest = this.copyFront(this.length);
    this.length = 0;
    for (const chunk of [...chunks, rest]) this.append(chunk);
  }

  private reserve(more: number, example: Uint8Array): void {
    if (this.length + more < this.bytes.length) return;
    const larger = allocateLike(example, 2 * this.length + more + 64);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}
