import type { Path } from '../../glob/path.js';
import { ByteQueue } from '../byte-queue.js';
import type { BlockReader } from './blocks.js';
import { type Encoding, UNMARKED } from './encodings.js';
import { UnmarkedEncoding } from './unmarked-encoding.js';

/** The bytes of a file as they were read, from the first that has not been taken. Places are offsets in the file. */
export class Original {
  readonly unmarked: UnmarkedEncoding;
  private readonly queue = new ByteQueue();
  private offset = 0;

  constructor(
    path: Path,
    private readonly reader: BlockReader,
  ) {
    this.unmarked = new UnmarkedEncoding(path);
  }

  get encoding(): Encoding {
    return this.reader.encoding ?? UNMARKED;
  }

  get isUntouched(): boolean {
    return this.offset === 0;
  }

  keep(chunk: Buffer): void {
    this.queue.append(chunk);
    this.unmarked.notice(chunk);
  }

  /** Like `takeUpTo`, it gives a view that is good until the next `keep`. */
  peekUpTo(offset: number): Buffer {
    return this.queue.bytes.subarray(0, offset - this.offset);
  }

  takeUpTo(offset: number): Buffer {
    const length = Math.min(offset - this.offset, this.queue.length);
    this.offset += length;
    return this.queue.take(length);
  }
}
