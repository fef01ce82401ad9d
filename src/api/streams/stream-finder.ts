import { whyStreamWaits } from '../../search/engines/edges.js';
import { type Hit, NEEDS_EARLIER } from '../../search/outcome.js';
import { lengthOf } from '../../search/subject.js';
import type { SearchOptions } from '../arguments/search-options.js';
import { type AnyMatch, Finder } from '../find.js';
import type { Pattern } from '../pattern.js';
import type { StreamBuffer } from './stream-buffer.js';
import type { StreamSearch } from './stream-iterator.js';
import { matchInStream } from './stream-match.js';

/** Finds a pattern's matches in a stream. `next` gives null when the buffer decides no more. */
export class StreamFinder extends Finder implements StreamSearch {
  /** Why nothing may be searched before the stream has ended, if that is so. */
  wholeBecause: string | undefined;
  /** Whether no further match can come. */
  isOver = false;
  /** Where the search in progress began, which may have been dropped since. */
  private origin = 0;
  /** Whether the subject has been searched to its end. */
  private isWaiting = false;

  constructor(
    pattern: Pattern,
    readonly buffer: StreamBuffer,
    options: SearchOptions,
  ) {
    super(pattern, buffer.subject, options, true);
    this.mayGrow = true;
    this.wholeBecause = whyStreamWaits(pattern.matcher, this.options);
  }

  get settled(): number {
    return this.isOver || !this.mayGrow ? Infinity : this.offset + this.from;
  }

  catchUp(): void {
    const { subject, offset, isOpen } = this.buffer;
    this.from -= offset - this.offset;
    this.origin -= offset - this.offset;
    [this.subject, this.offset, this.mayGrow] = [subject, offset, isOpen];
    this.isWaiting = isOpen && this.wholeBecause !== undefined;
  }

  checkBuffer(): void {
    if (this.buffer.isOverfull(this.settled)) throw this.buffer.tooLarge(this.wholeBecause);
  }

  override toMatch(hit: Hit): AnyMatch {
    return matchInStream(this.pattern, this.subject, this.offset, hit);
  }

  override pass(start: number, end: number): void {
    super.pass(start, end);
    this.origin = this.from;
  }

  protected override search(options: number): Hit | null {
    const { pattern, subject, mayGrow, buffer } = this;
    const { matcher } = pattern;
    const followsEmptyMatchAtEnd = !mayGrow && this.retryOptions !== 0 && this.origin === lengthOf(subject);
    if (this.isOver || this.isWaiting || followsEmptyMatchAtEnd) return null;
    const edges = buffer.edgesFor(matcher.program);
    const outcome = matcher.resume(subject, this.from, options | edges, this.origin);
    if (outcome === NEEDS_EARLIER) {
      if (!buffer.takeBack()) throw buffer.tooLarge();
      this.catchUp();
      return this.search(options);
    }
    this.isOver = !outcome.isHit;
    if (!outcome.isHit) pattern.failureMark = outcome.mark;
    else if (!outcome.isPartial) return outcome;
    else [this.from, this.isWaiting] = [outcome.start, true];
    return null;
  }
}
