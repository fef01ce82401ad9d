// Unmarked text is read line by line as UTF-8 or as Windows-1252. This tells in which of them to write into it.
import { isAscii } from 'node:buffer';
import type { Path } from '../../glob/path.js';
import { type Encoding, UNMARKED, WINDOWS_1252 } from './encodings.js';
import { readFromStart, sizeOf } from './sources.js';
import { isInUtf8Line } from './unmarked-text.js';

const SAMPLE_BYTES = 1024;

/** A line of ASCII fits both encodings, and takes that of the file's first line that does not. */
export class UnmarkedEncoding {
  /** The file's bytes from the first that is not ASCII. */
  private sample = Buffer.alloc(0);
  private chosen: Encoding | undefined;

  constructor(private readonly path: Path) {}

  /** Whether the file was taken for one encoding before it showed the other. Only a stream can do that. */
  get wasMistaken(): boolean {
    return this.chosen !== undefined && this.chosen !== (encodingOf(this.sample) ?? UNMARKED);
  }

  notice(chunk: Buffer): void {
    this.sample = extended(this.sample, chunk);
  }

  of(rawLines: Buffer): Encoding {
    return encodingOf(rawLines) ?? (this.chosen ??= encodingOf(this.fullestSample()) ?? UNMARKED);
  }

  private fullestSample(): Buffer {
    if (sizeOf(this.path) === undefined) return this.sample;
    let sample = Buffer.alloc(0);
    for (const chunk of readFromStart(this.path)) {
      sample = extended(sample, chunk);
      if (sample.length === SAMPLE_BYTES) break;
    }
    return sample;
  }
}

function extended(sample: Buffer<ArrayBuffer>, chunk: Buffer): Buffer<ArrayBuffer> {
  const start = sample.length > 0 ? 0 : endOfAscii(chunk);
  return Buffer.concat([sample, chunk.subarray(start, start + SAMPLE_BYTES - sample.length)]);
}

function encodingOf(raw: Buffer): Encoding | undefined {
  const index = endOfAscii(raw);
  if (index === raw.length) return undefined;
  return isInUtf8Line(raw, index) ? UNMARKED : WINDOWS_1252;
}

function endOfAscii(bytes: Buffer): number {
  return isAscii(bytes) ? bytes.length : bytes.findIndex((byte) => byte >= 0x80);
}
