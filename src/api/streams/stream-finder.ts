import { Open, PatternFlag, Pcre2, Uses } from '../../core/constants.js';
import { PCRELimitError } from '../../core/errors.js';
import type { Program } from '../../patterns/program.js';
import { type Hit, NEEDS_EARLIER } from '../../search/outcome.js';
import { cutBefore, lengthOf, unitOf, unitScale } from '../../search/subject.js';
import { reachBack } from '../../search/windows/sweep.js';
import { windowSizes } from '../../search/windows/sizes.js';
import { copyOf } from '../arguments/bytes.js';
import { type AnyMatch, Finder } from '../find.js';
import type { Pattern } from '../pattern.js';
import { knowsCrlf } from '../../search/scan.js';
import { type Backlog, ByteBacklog, TextBacklog } from './backlog.js';
import type { StreamOptions } from './types.js';

const DEFAULT_MAX_BUFFERED = 2 ** 26;

/** An undecided attempt is made again when more has come. These are the units that a chunk pays for reading again. */
const CREDIT_PER_CHUNK = 4096;
const CREDIT_PER_UNIT = 16;

/** Finds the matches in a stream. Its subject is the backlog, and `next` gives null when that decides no more. */
export class StreamFinder extends Finder {
  /** Whether nothing may be searched before the stream has ended. */
  needsWhole: boolean;
  /** Whether no further match can come. */
  isOver = false;
  readonly backlog: Backlog;
  private readonly maxBuffered: number;
  private readonly holdsBackCr: boolean;
  /** Where the search in progress began, which may have been dropped since. */
  private origin = 0;
  private credit = 0;
  /** Whether the subject has been searched to its end. */
  private isWaiting = false;
  /** What came before the backlog, in order, for a lookbehind that has no bound. */
  private readonly aside: { readonly length: number }[] = [];
  private asideUnits = 0;

  constructor(pattern: Pattern, options: StreamOptions) {
    const { program } = pattern.matcher;
    const backlog = new (program.spec.isForBytes ? ByteBacklog : TextBacklog)(program.stepsOverPairs);
    const { maxBuffered = DEFAULT_MAX_BUFFERED, ...searchOptions } = options;
    super(pattern, backlog.subjectUpTo(0), searchOptions, true);
    this.backlog = backlog;
    this.maxBuffered = maxBuffered;
    this.mayGrow = true;
    this.needsWhole = mayMatchOutOfOrder(program);
    this.holdsBackCr = knowsCrlf(program) || (program.facts.features & Uses.LINE_BREAK) !== 0;
  }

  /** Takes a chunk in, and says whether it is time to search. */
  feed(chunk: unknown): boolean {
    const { backlog } = this;
    const { length } = backlog;
    backlog.append(chunk);
    this.credit += CREDIT_PER_CHUNK + CREDIT_PER_UNIT * (backlog.length - length);
    const isFull = backlog.length - this.from > this.maxBuffered;
    if (this.needsWhole && isFull) throw this.tooLarge();
    if (this.needsWhole || (this.credit < backlog.length && !isFull && !this.isOver)) return false;

    this.credit -= backlog.length;
    let end = backlog.length - (this.isOver ? 0 : backlog.unfinishedUnits());
    if (this.holdsBackCr && end > this.from && unitOf(backlog.subjectUpTo(end), end - 1) === 0x0d) end--;
    this.subject = backlog.subjectUpTo(end);
    this.isWaiting = false;
    return true;
  }

  /** Notes that the stream has ended. */
  close(): void {
    this.mayGrow = this.isWaiting = false;
    this.subject = this.backlog.subjectUpTo(this.backlog.length);
  }

  /** No match that is yet to be found begins before this. */
  get settled(): number {
    return this.isOver || !this.mayGrow ? lengthOf(this.subject) : this.from;
  }

  /** Drops what no attempt will read again. */
  release(): void {
    const { backlog, subject, settled } = this;
    const { program } = this.pattern.matcher;
    if (!this.isOver && lengthOf(subject) - settled > this.maxBuffered) throw this.tooLarge();
    const isUnbounded = program.reach === Infinity && !this.isOver;
    const margin = this.isOver
      ? 0
      : unitScale(subject) * (isUnbounded ? windowSizes.atHand : program.reach + 1);
    const count = cutBefore(subject, reachBack(program, subject, settled, margin));
    if (count < (isUnbounded ? windowSizes.atHand : 1)) return;
    if (isUnbounded) this.setAside(backlog.copyFront(count) as string | Uint8Array);
    backlog.dropFront(count);
    this.shiftBy(count);
  }

  override toMatch(hit: Hit): AnyMatch {
    const { pattern, subject, offset } = this;
    let match: AnyMatch;
    if (typeof subject === 'string') {
      match = pattern.toMatch(subject, hit);
    } else {
      const [start, end] = extentOf(hit, pattern.builder.groupCount);
      const array = copyOf(subject.array, start, end);
      const view = (from: number, to: number): Uint8Array =>
        to - from === array.length ? array : array.subarray(from - start, to - start);
      match = pattern.toByteMatch({ array, view }, hit);
    }
    (match as { input: unknown }).input = undefined;
    match.index += offset;
    // The named entries are the same arrays.
    for (const pair of (match.indices ?? []) as (number[] | undefined)[]) {
      if (pair) [pair[0], pair[1]] = [pair[0] + offset, pair[1] + offset];
    }
    return match;
  }

  override pass(start: number, end: number): void {
    super.pass(start, end);
    this.origin = this.from;
  }

  protected override search(options: number): Hit | null {
    const { pattern, subject, mayGrow } = this;
    const { matcher } = pattern;
    const followsEmptyMatchAtEnd = !mayGrow && this.retryOptions !== 0 && this.origin === lengthOf(subject);
    if (this.isOver || this.isWaiting || followsEmptyMatchAtEnd) return null;
    const isCutBefore = this.offset > 0 && matcher.program.reach === Infinity;
    const edges = (mayGrow ? Open.END : 0) | (isCutBefore ? Open.BEGIN : 0);
    const outcome = matcher.resume(subject, this.from, options | edges, this.origin);
    if (outcome === NEEDS_EARLIER) {
      this.takeBack();
      return this.search(options);
    }
    this.isOver = !outcome.isHit;
    if (!outcome.isHit) pattern.failureMark = outcome.mark;
    else if (!outcome.isPartial) return outcome;
    else [this.from, this.isWaiting] = [outcome.start, true];
    return null;
  }

  private setAside(chunk: { readonly length: number }): void {
    const { aside } = this;
    aside.push(chunk);
    this.asideUnits += chunk.length;
    while (aside.length > 0 && this.asideUnits - aside[0].length >= this.maxBuffered) {
      this.asideUnits -= aside[0].length;
      aside.shift();
    }
  }

  /** At least doubles the backlog with what was set aside. */
  private takeBack(): void {
    const { aside, backlog } = this;
    if (aside.length === 0) throw this.tooLarge();
    let first = aside.length;
    let count = 0;
    while (first > 0 && count < backlog.length) count += aside[--first].length;
    const end = lengthOf(this.subject) + count;
    backlog.prepend(aside.splice(first));
    this.subject = backlog.subjectUpTo(end);
    this.asideUnits -= count;
    this.credit -= count;
    this.shiftBy(-count);
  }

  private shiftBy(count: number): void {
    this.offset += count;
    this.from -= count;
    this.origin -= count;
  }

  private tooLarge(): PCRELimitError {
    return new PCRELimitError(
      'size',
      `the search needs more of the stream than maxBuffered, ${this.maxBuffered}`,
    );
  }
}

/** With `\K` in a lookaround, a match can begin in what has been passed on already. */
function mayMatchOutOfOrder({ facts }: Program): boolean {
  return (
    (facts.flags & PatternFlag.HASBSK) !== 0 && (facts.extraOptions & Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK) !== 0
  );
}

/** The part of the subject that holds all groups of a match. */
function extentOf(hit: Hit, groupCount: number): [start: number, end: number] {
  let [start, end] = [Math.min(hit.start, hit.end), Math.max(hit.start, hit.end)];
  for (let group = 1; group <= groupCount; group++) {
    if (hit.startOf(group) < 0) continue;
    start = Math.min(start, hit.startOf(group), hit.endOf(group));
    end = Math.max(end, hit.startOf(group), hit.endOf(group));
  }
  return [start, end];
}
