import { BytePCRE } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { LF } from '../lines.js';
import { Decoded } from './decoded.js';
import { blame } from './hits.js';
import type { Matches } from './passage.js';
import { Patterns } from './patterns.js';
import { Scouts, type Span } from './scout.js';

/** Runs the patterns on one block at a time. All its indices count bytes. */
export class LineMatcher {
  private readonly patterns: Patterns;
  /** The pattern for bytes, if there is just one. Several are tried as a set, on the line's text. */
  private readonly single: BytePCRE | undefined;
  private readonly scouts: Scouts | undefined;
  private bytes: Buffer = Buffer.alloc(0);
  private decoded: Decoded | undefined;

  constructor(patterns: readonly CompiledPattern[], terminator: number) {
    this.patterns = new Patterns(patterns);
    if (patterns.length === 1) this.single = new BytePCRE(patterns[0].regexp);
    // A scout's `^` and `$` know only line feeds.
    if (terminator === LF) this.scouts = new Scouts(patterns);
  }

  enter(bytes: Buffer): void {
    this.bytes = bytes;
    this.scouts?.enter(bytes);
    // With no scout every line is tried, and slices of one string cost less than views of the bytes.
    this.decoded = this.scouts?.areActive ? undefined : new Decoded(bytes);
  }

  /** No line from `from` on matches before those that the span touches. Without a span, none does. */
  nextCandidate(from: number): Span | undefined {
    return this.scouts ? this.scouts.next(from) : { start: from, end: this.bytes.length };
  }

  test(start: number, end: number): boolean {
    const { single, bytes, patterns } = this;
    if (!single || this.decoded) return patterns.test(this.line(start, end));
    try {
      return single.test(bytes.subarray(start, end));
    } catch (error) {
      throw blame(patterns.list[0], error);
    }
  }

  matchesIn(start: number, end: number): Matches {
    const subject = this.line(start, end);
    return { subject, start: 0, end: subject.length, hits: this.patterns.hitsIn(subject) };
  }

  private line(start: number, end: number): string {
    const { decoded } = this;
    if (!decoded) return this.bytes.toString('utf8', start, end);
    return decoded.text.slice(decoded.indexAt(start), decoded.indexAt(end));
  }
}
