import type { CompiledPattern } from '../compile.js';
import { LF } from '../lines.js';
import { Decoded } from './decoded.js';
import type { Matches } from './passage.js';
import { Patterns } from './patterns.js';
import { Scouts, type Span } from './scout.js';

/** After this many lines, decoding the whole block and slicing it costs less than decoding each. */
const MAX_SINGLE_LINES = 64;

/** Runs the patterns on one block at a time. Scouts search its bytes, and the lines that they find are decoded. */
export class LineMatcher {
  private readonly patterns: Patterns;
  private readonly scouts: Scouts | undefined;
  private bytes: Buffer = Buffer.alloc(0);
  private decoded: Decoded | undefined;
  private singleLines = 0;

  constructor(patterns: readonly CompiledPattern[], terminator: number) {
    this.patterns = new Patterns(patterns);
    // A scout's `^` and `$` know only line feeds.
    if (terminator === LF) this.scouts = new Scouts(patterns);
  }

  enter(bytes: Buffer): void {
    this.bytes = bytes;
    this.decoded = undefined;
    this.singleLines = 0;
    this.scouts?.enter(bytes);
  }

  /** No line from `from` on matches before those that the span touches. Without a span, none does. */
  nextCandidate(from: number): Span | undefined {
    return this.scouts ? this.scouts.next(from) : { start: from, end: this.bytes.length };
  }

  test(start: number, end: number): boolean {
    return this.patterns.test(this.line(start, end));
  }

  matchesIn(start: number, end: number): Matches {
    const subject = this.line(start, end);
    return { subject, start: 0, end: subject.length, hits: this.patterns.hitsIn(subject) };
  }

  private line(start: number, end: number): string {
    if (++this.singleLines <= MAX_SINGLE_LINES) return this.bytes.toString('utf8', start, end);
    const decoded = (this.decoded ??= new Decoded(this.bytes));
    return decoded.text.slice(decoded.indexAt(start), decoded.indexAt(end));
  }
}
