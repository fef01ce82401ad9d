import type { CompiledPattern } from '../compile.js';
import { type Block, lineEnd } from '../lines.js';
import { Decoded } from './decoded.js';
import type { Matches } from './passage.js';
import { Patterns } from './patterns.js';

/** After this many neighbouring lines, decoding a stretch and slicing it costs less than decoding each. */
const MAX_SINGLE_LINES = 8;
const STRETCH_BYTES = 8192;
/** Lines with no more than this between them count as neighbours. */
const MAX_GAP = 256;

/** Runs the patterns on single lines, which it decodes. */
export class LineMatcher {
  private readonly patterns: Patterns;
  private block: Block | undefined;
  private stretch: { start: number; end: number; decoded: Decoded } | undefined;
  private lastEnd = 0;
  private neighbours = 0;

  constructor(patterns: readonly CompiledPattern[]) {
    this.patterns = new Patterns(patterns);
  }

  test(block: Block, start: number, end: number): boolean {
    return this.patterns.test(this.line(block, start, end));
  }

  matchesIn(block: Block, start: number, end: number): Matches {
    const subject = this.line(block, start, end);
    return { subject, start: 0, end: subject.length, hits: this.patterns.hitsIn(subject) };
  }

  private line(block: Block, start: number, end: number): string {
    if (block !== this.block) [this.block, this.stretch, this.lastEnd] = [block, undefined, 0];
    this.neighbours = start - this.lastEnd > MAX_GAP ? 0 : this.neighbours + 1;
    this.lastEnd = end;
    let { stretch } = this;
    if (stretch === undefined || start < stretch.start || end > stretch.end) {
      if (this.neighbours <= MAX_SINGLE_LINES) return block.bytes.toString(block.charset, start, end);
      const stop = lineEnd(block, end + STRETCH_BYTES);
      stretch = this.stretch = {
        start,
        end: stop,
        decoded: new Decoded(block.bytes.subarray(start, stop), block.charset),
      };
    }
    const { decoded } = stretch;
    return decoded.text.slice(decoded.indexAt(start - stretch.start), decoded.indexAt(end - stretch.start));
  }
}
