import { CR, LF } from '../lines.js';
import type { Encoding } from './encodings.js';
import { utf8Length } from './unmarked-text.js';

interface LineEnds {
  readonly terminator: number;
  readonly endsLinesAtCr: boolean;
}

/** Gives what leads from an index in converted text back to the bytes that it was made of. It is quick for indices that rise. */
export function rawIndexer(
  raw: Buffer,
  converted: Buffer,
  encoding: Encoding,
  lineEnds: LineEnds,
): (index: number) => number {
  if (raw.equals(converted)) return (index) => index;
  const tracer = new OffsetTracer(raw, converted, encoding, lineEnds);
  return (index) => (index === converted.length ? raw.length : tracer.rawIndexOf(index));
}

/** Goes through both in step. */
class OffsetTracer {
  /** The same place in `converted` and in `raw`. */
  private index = 0;
  private at = 0;

  constructor(
    private readonly raw: Buffer,
    private readonly converted: Buffer,
    private readonly encoding: Encoding,
    private readonly lineEnds: LineEnds,
  ) {}

  rawIndexOf(index: number): number {
    if (index < this.index) [this.index, this.at] = [0, 0];
    // Whole lines go by their ends, which is quick, and exact also in an encoding with shift sequences.
    for (let next = this.index; next < index; next++) {
      if (this.converted[next] !== this.lineEnds.terminator) continue;
      this.index = next + 1;
      this.passRawLine();
    }
    while (this.index < index) {
      const start = this.index;
      const lead = this.converted[start];
      this.index += utf8Length(lead);
      this.at +=
        lead < 0x80
          ? this.encoding.unitSize
          : this.encoding.sizeOf(this.converted.toString('utf8', start, this.index), this.raw, this.at);
    }
    return this.at;
  }

  private passRawLine(): void {
    const { raw, encoding } = this;
    const { terminator, endsLinesAtCr } = this.lineEnds;
    const { unitSize } = encoding;
    while (this.at + unitSize <= raw.length) {
      const unit = encoding.unitAt(raw, this.at);
      this.at += unitSize;
      if (unit === terminator) return;
      const precedesLf = this.at + unitSize <= raw.length && encoding.unitAt(raw, this.at) === LF;
      if (unit === CR && endsLinesAtCr && !precedesLf) return;
    }
  }
}
