import { Open, Uses } from '../../core/constants.js';
import { PCRELimitError } from '../../core/errors.js';
import type { Program } from '../../patterns/program.js';
import {
  cutBefore,
  knowsCrlf,
  lengthOf,
  startOfFlags,
  type Subject,
  unitOf,
  unitScale,
} from '../../search/subject.js';
import { windowSizes } from '../../search/windows/sizes.js';
import { type Backlog, ByteBacklog, TextBacklog } from './backlog.js';

const DEFAULT_MAX_BUFFERED = 2 ** 26;

/** An undecided attempt is made again when more has come. These are the units that a chunk pays for reading again. */
const CREDIT_PER_CHUNK = 4096;
const CREDIT_PER_UNIT = 16;

/** What some patterns may still read of a stream. Its positions count from the start of that. */
export class StreamBuffer {
  /** What may be searched, and the position of its first unit. */
  subject: Subject;
  offset = 0;
  /** Whether more may come. */
  isOpen = true;
  private readonly backlog: Backlog;
  private readonly reach: number;
  private readonly holdsBackCr: boolean;
  private readonly countsFlags: boolean;
  private credit = 0;
  /** What came before the backlog, in order, for a lookbehind that has no bound. */
  private readonly aside: { readonly length: number }[] = [];
  private asideUnits = 0;

  constructor(
    programs: readonly Program[],
    isForBytes: boolean,
    readonly maxBuffered = DEFAULT_MAX_BUFFERED,
  ) {
    const uses = (feature: Uses): boolean => programs.some(({ facts }) => (facts.features & feature) !== 0);
    const hasPairs = programs.some(({ stepsOverPairs }) => stepsOverPairs);
    this.backlog = isForBytes ? new ByteBacklog(hasPairs) : new TextBacklog(hasPairs);
    this.subject = this.backlog.subjectUpTo(0);
    this.reach = programs.reduce((most, { reach }) => Math.max(most, reach), 0);
    this.holdsBackCr = programs.some(knowsCrlf) || uses(Uses.LINE_BREAK);
    this.countsFlags = uses(Uses.GRAPHEME);
  }

  get end(): number {
    return this.offset + lengthOf(this.subject);
  }

  /** The bits of `Open` for a search of the subject. */
  edgesFor({ reach }: Program): number {
    return (this.isOpen ? Open.END : 0) | (this.offset > 0 && reach === Infinity ? Open.BEGIN : 0);
  }

  /** What to append in turn in place of a chunk. */
  partsOf(chunk: unknown): readonly unknown[] {
    return this.backlog.partsOf(chunk);
  }

  /**
   * Takes a chunk in, and says whether it is time to search.
   * @param settled No attempt before it is undecided. It is `Infinity` if nothing more is searched for.
   */
  append(chunk: unknown, settled: number): boolean {
    const { backlog } = this;
    const { length } = backlog;
    backlog.append(chunk);
    this.credit += CREDIT_PER_CHUNK + CREDIT_PER_UNIT * (backlog.length - length);
    const isFull = this.offset + backlog.length - settled > this.maxBuffered;
    if (this.credit < backlog.length && !isFull && settled < Infinity) return false;

    this.credit -= backlog.length;
    let end = backlog.length;
    if (settled < Infinity) {
      end -= backlog.unfinishedUnits();
      const isUnsettled = this.offset + end > settled;
      if (this.holdsBackCr && isUnsettled && unitOf(backlog.subjectUpTo(end), end - 1) === 0x0d) end--;
    }
    this.subject = backlog.subjectUpTo(end);
    return true;
  }

  /** Notes that the stream has ended. */
  close(): void {
    this.isOpen = false;
    this.subject = this.backlog.subjectUpTo(this.backlog.length);
  }

  /** Whether an attempt that is undecided from `position` on holds too much. */
  isOverfull(position: number): boolean {
    return this.end - position > this.maxBuffered;
  }

  /** Drops what no attempt from `settled` on will read. The subject is of no use until more has come. */
  release(settled: number): void {
    const { backlog, subject } = this;
    const isUnbounded = this.reach === Infinity && settled < Infinity;
    const margin = unitScale(subject) * (this.reach === Infinity ? windowSizes.atHand : this.reach + 1);
    const start = Math.max(0, Math.min(settled - this.offset - margin, lengthOf(subject)));
    const count = cutBefore(subject, this.countsFlags ? startOfFlags(subject, start) : start);
    if (count < (isUnbounded ? windowSizes.atHand : 1)) return;
    if (isUnbounded) this.setAside(backlog.copyFront(count) as string | Uint8Array);
    backlog.dropFront(count);
    this.offset += count;
  }

  /** At least doubles the subject with what was set aside, if anything was. */
  takeBack(): boolean {
    const { aside, backlog } = this;
    if (aside.length === 0) return false;
    let first = aside.length;
    let count = 0;
    while (first > 0 && count < backlog.length) count += aside[--first].length;
    const end = lengthOf(this.subject) + count;
    backlog.prepend(aside.splice(first));
    this.subject = backlog.subjectUpTo(end);
    this.asideUnits -= count;
    this.credit -= count;
    this.offset -= count;
    return true;
  }

  /** @param wholeBecause What makes a search wait for the end of the stream, if anything does. */
  tooLarge(wholeBecause?: string): PCRELimitError {
    const reason = wholeBecause === undefined ? '' : `: it needs all of it, because of ${wholeBecause}`;
    return new PCRELimitError(
      'size',
      `the search needs more of the stream than maxBuffered, ${this.maxBuffered}${reason}`,
    );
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
}
