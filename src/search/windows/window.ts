import { NULL, type Pointer } from '../../core/bridge.js';
import { Layout, Request } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { allocate, free, offsetBy } from '../../core/memory.js';
import { tryWriteLatin1, writeBytes, writeUnits } from '../../core/strings.js';
import { sliceOfText } from '../../core/text.js';
import type { Subject } from '../subject.js';

const SMALL_CAPACITY = 4096;
/** A window slides on when it has this many units, so that it stays in the processor's cache. */
const USUAL_CAPACITY = 2 ** 18;

/** The part of a subject that a run of an engine asks for. */
export interface Span {
  /** Nothing before this may be read: the fragment of UTF-8 begins here. */
  readonly floor: number;
  readonly start: number;
  /** The first start position that has not been ruled out. */
  readonly next: number;
  /** A window that is already there will do if it reaches this far. */
  readonly leastEnd: number;
  readonly end: number;
}

/** What an engine is given of a subject: the part from `start` up to `end`. */
export interface Window {
  readonly start: number;
  readonly end: number;
  /** Whether it holds Latin-1, at a byte a unit, and not UTF-16. */
  readonly isNarrow: boolean;
  /** Bits of `Cut`. */
  readonly cuts: number;
  /** Tells the engines where it lies, and at which of its edges the subject goes on. */
  offer(opensBegin: boolean, opensEnd: boolean): void;
  /** The engines count the window's units, which may differ from the subject's. */
  toEngine(position: number): number;
  toSubject(position: number): number;
}

/** Room for a window's units in the core's memory, with the padding that generated code needs. */
export class Block {
  address = NULL;
  capacity = 0;

  constructor(private readonly unitBytes: number) {}

  get isOversized(): boolean {
    return this.capacity > USUAL_CAPACITY;
  }

  addressOf(index: number): Pointer {
    return offsetBy(this.address, this.unitBytes * index);
  }

  /** What it held is lost if it has to grow. */
  reserve(units: number): void {
    if (units <= this.capacity) return;
    this.release();
    const capacity = units <= SMALL_CAPACITY ? SMALL_CAPACITY : Math.max(USUAL_CAPACITY, units);
    const block = allocate(this.unitBytes * capacity + 2 * Layout.SUBJECT_PADDING);
    core().bytes.fill(0, block, block + Layout.SUBJECT_PADDING);
    [this.address, this.capacity] = [offsetBy(block, Layout.SUBJECT_PADDING), capacity];
  }

  release(): void {
    if (this.address !== NULL) free(offsetBy(this.address, -Layout.SUBJECT_PADDING));
    [this.address, this.capacity] = [NULL, 0];
  }

  /** @param first The position of its first unit, as the engines count. */
  offer(first: number, units: number, opensBegin: boolean, opensEnd: boolean): void {
    const { request } = core();
    const end = this.addressOf(units);
    request[Request.BEGIN] = this.address;
    request[Request.END] = end;
    request[Request.ORIGIN] = offsetBy(this.address, 0 - this.unitBytes * first);
    request[Request.OPEN_BEGIN] = opensBegin ? this.address : NULL;
    request[Request.OPEN_END] = opensEnd ? end : NULL;
  }
}

/** A copy, unit for unit. */
export class CopyWindow implements Window {
  readonly cuts = 0;
  readonly block: Block;
  start = 0;
  end = -1;
  /** Whether a check has found lone surrogates, which it has replaced, or in UTF-8 anything beyond ASCII. */
  isIrregular = false;
  private checkedEnd = 0;

  constructor(readonly isNarrow: boolean) {
    this.block = new Block(isNarrow ? 1 : 2);
  }

  clear(): void {
    this.end = -1;
  }

  /** Empties it, to be filled from `start` with at least that many units. */
  moveTo(start: number, units: number): void {
    this.clear();
    this.block.reserve(units);
    this.start = this.end = this.checkedEnd = start;
    this.isIrregular = false;
  }

  /** Copies more of the subject, unless the window is narrow and that is not Latin-1. */
  tryFillUpTo(subject: Subject, end: number): boolean {
    const target = this.addressOf(this.end);
    if (typeof subject !== 'string') writeBytes(subject.array, this.end, end, target, this.isNarrow);
    else if (!this.isNarrow) writeUnits(subject, this.end, end, target);
    else if (!tryWriteLatin1(sliceOfText(subject, this.end, end), target)) return false;
    this.end = end;
    return true;
  }

  repairSurrogates(): void {
    const { checkedEnd, end } = this;
    if (checkedEnd === end) return;
    if (core().bridge.repairSurrogates(this.addressOf(checkedEnd), end - checkedEnd)) this.isIrregular = true;
    this.checkedEnd = end;
  }

  isAscii(): boolean {
    const { checkedEnd, end } = this;
    this.isIrregular ||=
      checkedEnd < end && !core().bridge.isAscii(this.addressOf(checkedEnd), end - checkedEnd);
    this.checkedEnd = end;
    return !this.isIrregular;
  }

  offer(opensBegin: boolean, opensEnd: boolean): void {
    this.block.offer(this.start, this.end - this.start, opensBegin, opensEnd);
  }

  toEngine(position: number): number {
    return position < this.start ? this.start - 1 : position;
  }

  toSubject(position: number): number {
    return position;
  }

  addressOf(position: number): Pointer {
    return this.block.addressOf(position - this.start);
  }
}
