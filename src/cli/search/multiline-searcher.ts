import { PCRELimitError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { MAX_HELD_LENGTH } from '../input/limits.js';
import { type Hit, HitCursor, type Origin, originAfter, originAt } from './hits.js';
import { countLineFeeds, lineEnd, lineStart } from './lines.js';
import type { Passage, Searcher } from './passage.js';

/** Only the interpreter can match partially. So input up to this length is gathered, and searched in one go. */
const GATHERED_LENGTH = 2 ** 24;
/** An undecided match up to this length is tried again at every chance. */
const SHORT_LENGTH = 2 ** 16;

/**
 * Searches a file as one subject, through a window. Partial matching tells where a match may reach beyond the
 * window, and what lies before that place is reported and dropped.
 */
export class MultilineSearcher implements Searcher {
  private window = '';
  /** The start of the first line that has not been reported, and its number. */
  private reported = 0;
  private line = 1;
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

  write(block: string): Iterable<Passage> {
    this.append(block);
    this.isStreaming ||= this.window.length > GATHERED_LENGTH;
    return this.isStreaming ? this.pause() : [];
  }

  *pause(): Generator<Passage> {
    // A long match is tried again only when the text has doubled, which keeps the time linear.
    const undecided = this.seen - this.origin.start;
    const awaited = undecided > SHORT_LENGTH ? undecided : 1;
    if (this.context === Infinity || this.window.length - this.seen < awaited) return;

    yield* this.search(true);
    const dropped = Math.max(0, Math.min(this.reported, this.origin.start - this.context));
    this.window = this.window.slice(dropped);
    this.reported -= dropped;
    this.origin = { ...this.origin, start: this.origin.start - dropped };
    this.seen = this.window.length;
  }

  end(block: string): Iterable<Passage> {
    this.append(block);
    return this.search(false);
  }

  private append(block: string): void {
    if (this.window.length + block.length > MAX_HELD_LENGTH) {
      throw new RangeError(`-M would have to hold more than ${MAX_HELD_LENGTH} characters for this pattern`);
    }
    this.window += block;
  }

  /** @param isOpen Whether more text may follow. */
  private *search(isOpen: boolean): Generator<Passage> {
    try {
      yield* this.passages(isOpen);
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      throw new Error(`given up from line ${this.line} on: ${error.message}`, { cause: error });
    }
  }

  private *passages(isOpen: boolean): Generator<Passage> {
    const { window } = this;
    const cursor = new HitCursor(this.patterns, window, this.origin, isOpen);
    // After a final line feed there is no line, or none yet, for an empty match to lie in.
    const limit = window === '' || window.endsWith('\n') ? window.length : Infinity;

    let hit = cursor.next();
    while (hit !== undefined && hit.start < limit) {
      const start = lineStart(window, hit.start);
      const hits: Hit[] = [];
      let end = start - 1;
      for (; hit !== undefined && (hits.length === 0 || hit.start <= end); hit = cursor.next()) {
        hits.push(hit);
        const last = Math.max(hit.start, hit.end - 1);
        if (last > end) end = lineEnd(window, last);
      }
      // An undecided match may join these lines, so they are searched again with more text.
      if (cursor.undecidedFrom <= end) return;

      yield* this.unmatchedUpTo(start);
      yield { kind: 'matched', subject: window, start, end, line: this.line, hits };
      this.advance(Math.min(end + 1, window.length));
      this.origin = originAfter(hits[hits.length - 1]);
    }

    const resume = Math.min(cursor.undecidedFrom, window.length);
    if (hit === undefined && resume > this.origin.start) this.origin = originAt(resume);
    yield* this.unmatchedUpTo(isOpen ? lineStart(window, this.origin.start) : window.length);
  }

  private *unmatchedUpTo(next: number): Generator<Passage> {
    const { window: subject, reported: start, line } = this;
    if (next <= start) return;
    yield { kind: 'unmatched', subject, start, end: subject[next - 1] === '\n' ? next - 1 : next, line };
    this.advance(next);
  }

  private advance(next: number): void {
    this.line += countLineFeeds(this.window, this.reported, next);
    this.reported = next;
  }
}
