import type { CompiledPattern } from '../compile.js';
import { MAX_HELD_LENGTH } from '../input/limits.js';
import { type Block, endBefore, lineEnd, lineStart } from '../lines.js';
import { Decoded } from './decoded.js';
import { type Hit, HitCursor, type Origin, originAfter, originAt } from './hits.js';
import type { Passage, Searcher } from './passage.js';
import { Window } from './window.js';

/** Only the interpreter can match partially. So input up to this length is gathered, and searched in one go. */
const GATHERED_LENGTH = 2 ** 24;
/** An undecided match up to this length is tried again at every chance. */
const SHORT_LENGTH = 2 ** 16;

/**
 * Searches a file as one subject, through a window. Partial matching tells where a match may reach beyond the
 * window, and what lies before that place is reported and dropped. A limit ends the search of the file.
 */
export class MultilineSearcher implements Searcher {
  private readonly window = new Window();
  /** The start of the first line that has not been reported. It and the next two count bytes. */
  private reported = 0;
  /** Where the next search starts. */
  private origin: Origin = originAt(0);
  /** The window's length when it was last searched. */
  private seen = 0;
  private isStreaming = false;

  constructor(
    private readonly patterns: readonly CompiledPattern[],
    /** As `windowContext` gives it. */
    private readonly context: number,
  ) {}

  write(block: Block): Iterable<Passage> {
    this.append(block);
    this.isStreaming ||= this.window.length > GATHERED_LENGTH;
    return this.isStreaming ? this.pause() : [];
  }

  pause(): Iterable<Passage> {
    // A long match is tried again only when the text has doubled, which keeps the time linear.
    const undecided = this.seen - this.origin.start;
    const awaited = undecided > SHORT_LENGTH ? undecided : 1;
    if (this.context === Infinity || this.window.length - this.seen < awaited) return [];
    this.dropReported();
    this.seen = this.window.length;
    return this.search(true);
  }

  end(block: Block): Iterable<Passage> {
    this.append(block);
    return this.search(false);
  }

  private append(block: Block): void {
    if (this.window.length + block.bytes.length > MAX_HELD_LENGTH) {
      throw new RangeError(`-M would have to hold more than ${MAX_HELD_LENGTH} bytes for this pattern`);
    }
    this.window.append(block);
  }

  private dropReported(): void {
    const needed = Math.max(0, Math.min(this.reported, this.origin.start - this.context));
    const dropped = lineStart(this.window.block, needed);
    this.window.drop(dropped);
    this.reported -= dropped;
    this.origin = { ...this.origin, start: this.origin.start - dropped };
  }

  /** @param isOpen Whether more text may follow. */
  private *search(isOpen: boolean): Generator<Passage> {
    const { block } = this.window;
    const { length } = block.bytes;
    const decoded = new Decoded(block.bytes, block.charset);
    const { text: subject } = decoded;
    const from = { ...this.origin, start: decoded.indexAt(this.origin.start) };
    const cursor = new HitCursor(this.patterns, subject, from, isOpen);
    // After a final line feed there is no line, or none yet, for an empty match to lie in.
    const limit = subject === '' || subject.endsWith('\n') ? subject.length : Infinity;

    let hit = cursor.next();
    while (hit !== undefined && hit.start < limit) {
      const start = lineStart(block, decoded.byteAt(hit.start));
      const textStart = decoded.indexAt(start);
      const hits: Hit[] = [];
      let textEnd = textStart - 1;
      for (; hit !== undefined && (hits.length === 0 || hit.start <= textEnd); hit = cursor.next()) {
        hits.push(hit);
        const last = Math.max(hit.start, hit.end - 1);
        if (last > textEnd) textEnd = decoded.indexAt(lineEnd(block, decoded.byteAt(last)));
      }
      // An undecided match may join these lines, so they are searched again with more text.
      if (cursor.undecidedFrom <= textEnd) return;

      const end = decoded.byteAt(textEnd);
      yield* this.unmatchedUpTo(block, start);
      const matches = { subject, start: textStart, end: textEnd, hits };
      yield { kind: 'matched', block, start, end, matches: () => matches };
      this.reported = Math.min(end + 1, length);
      const after = originAfter(hits[hits.length - 1]);
      this.origin = { ...after, start: decoded.byteAt(after.start) };
    }

    if (!isOpen) return yield* this.unmatchedUpTo(block, length);
    const resume = decoded.byteAt(Math.min(cursor.undecidedFrom, subject.length));
    if (hit === undefined && resume > this.origin.start) this.origin = originAt(resume);
    yield* this.unmatchedUpTo(block, lineStart(block, this.origin.start));
  }

  private *unmatchedUpTo(block: Block, next: number): Generator<Passage, void> {
    if (next <= this.reported) return;
    yield { kind: 'unmatched', block, start: this.reported, end: endBefore(block, next) };
    this.reported = next;
  }
}
