import type { CompiledPattern } from '../compile.js';
import { LF } from '../lines.js';
import { Decoded } from './decoded.js';
import type { Matches } from './passage.js';
import { Patterns } from './patterns.js';
import { Scouts, type Span } from './scout.js';

/** Runs the patterns on one block at a time. All its indices count bytes. */
export class LineMatcher {
  private readonly patterns: Patterns;
  private readonly scouts: Scouts | undefined;
  private decoded = new Decoded(Buffer.alloc(0));

  constructor(patterns: readonly CompiledPattern[], terminator: number) {
    this.patterns = new Patterns(patterns);
    // A scout's `^` and `$` know only line feeds.
    if (terminator === LF) this.scouts = new Scouts(patterns);
  }

  enter(bytes: Buffer): void {
    this.decoded = new Decoded(bytes);
    this.scouts?.enter(this.decoded.text);
  }

  /** No line from `from` on matches before those that the span touches. Without a span, none does. */
  nextCandidate(from: number): Span | undefined {
    const { decoded, scouts } = this;
    if (!scouts?.areActive) return { start: from, end: Infinity };
    const span = scouts.next(decoded.indexAt(from));
    return span && { start: decoded.byteAt(span.start), end: decoded.byteAt(span.end) };
  }

  test(start: number, end: number): boolean {
    return this.patterns.test(this.line(start, end));
  }

  matchesIn(start: number, end: number): Matches {
    const subject = this.line(start, end);
    return { subject, start: 0, end: subject.length, hits: this.patterns.hitsIn(subject) };
  }

  private line(start: number, end: number): string {
    const { decoded } = this;
    return decoded.text.slice(decoded.indexAt(start), decoded.indexAt(end));
  }
}
