import { ByteQueue } from '../byte-queue.js';
import { type Block, type Charset, LF } from '../lines.js';

/** What is kept of a block. Its start counts the bytes that were dropped too. */
interface Part extends Pick<Block, 'offsetAt'> {
  readonly start: number;
}

/** A run of blocks as one, of which the start can be dropped. */
export class Window {
  private readonly queue = new ByteQueue();
  private charset: Charset = 'utf8';
  private dropped = 0;
  private parts: Part[] = [];

  get length(): number {
    return this.queue.length;
  }

  /** Its bytes are good until the next `append`. */
  get block(): Block {
    const { parts, dropped } = this;
    const offsetAt = (index: number): number => {
      const part = parts[partAt(parts, dropped + index)];
      return part.offsetAt(dropped + index - part.start);
    };
    return { bytes: this.queue.bytes, charset: this.charset, terminator: LF, offsetAt };
  }

  append({ bytes, charset, offsetAt }: Block): void {
    this.charset = charset;
    if (bytes.length === 0) return;
    this.parts.push({ start: this.dropped + this.length, offsetAt });
    this.queue.append(bytes);
  }

  drop(length: number): void {
    this.queue.take(length);
    this.dropped += length;
    this.parts = this.parts.slice(partAt(this.parts, this.dropped));
  }
}

function partAt(parts: readonly Part[], position: number): number {
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (parts[middle].start <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}
