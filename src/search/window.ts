import { NULL, type Pointer } from '../core/bridge.js';
import { Request } from '../core/constants.js';
import { core } from '../core/core.js';
import { allocate, free, offsetBy } from '../core/memory.js';
import { tryWriteLatin1, writeUnits } from '../core/strings.js';
import { SUBJECT_PADDING } from '../core/subject-layout.js';
import { sliceOfText } from '../core/text.js';

const SMALL_CAPACITY = 4096;
/** A window slides on when it has this many units, so that it stays in the processor's cache. */
const USUAL_CAPACITY = 2 ** 18;

/** A copy of a subject's units from `start` up to `end`, in the core's memory. */
export class Window {
  start = 0;
  end = -1;
  /** Whether it has U+FFFD for lone surrogates, so that it serves UTF mode only. */
  isRepaired = false;
  private checkedEnd = 0;
  private address = NULL;
  private capacity = 0;
  private readonly unitBytes: number;

  /** @param isNarrow Whether it holds Latin-1, at a byte a unit, and not UTF-16. */
  constructor(readonly isNarrow: boolean) {
    this.unitBytes = isNarrow ? 1 : 2;
  }

  get isOversized(): boolean {
    return this.capacity > USUAL_CAPACITY;
  }

  /** Whether it can grow up to `end` without a move. */
  hasRoomUpTo(end: number): boolean {
    return end - this.start <= this.capacity;
  }

  clear(): void {
    this.end = -1;
  }

  /** Empties it, to be filled from `start` with at least that many units. */
  moveTo(start: number, units: number): void {
    if (units > this.capacity) this.reserve(units);
    this.start = this.end = this.checkedEnd = start;
    this.isRepaired = false;
  }

  /** Copies more of the subject, unless the window is narrow and that is not Latin-1. */
  tryFillUpTo(text: string, end: number): boolean {
    const target = this.addressOf(this.end);
    if (!this.isNarrow) writeUnits(text, this.end, end, target);
    else if (!tryWriteLatin1(sliceOfText(text, this.end, end), target)) return false;
    this.end = end;
    return true;
  }

  repairSurrogates(): void {
    const { checkedEnd, end } = this;
    if (checkedEnd === end) return;
    if (core().bridge.repairSurrogates(this.addressOf(checkedEnd), end - checkedEnd)) this.isRepaired = true;
    this.checkedEnd = end;
  }

  /** Tells the engines where it lies, and at which of its edges the subject goes on. */
  offer(opensBegin: boolean, opensEnd: boolean): void {
    const { request } = core();
    const end = this.addressOf(this.end);
    request[Request.BEGIN] = this.address;
    request[Request.END] = end;
    request[Request.ORIGIN] = this.addressOf(0);
    request[Request.OPEN_BEGIN] = opensBegin ? this.address : NULL;
    request[Request.OPEN_END] = opensEnd ? end : NULL;
  }

  addressOf(position: number): Pointer {
    return offsetBy(this.address, this.unitBytes * (position - this.start));
  }

  release(): void {
    if (this.address !== NULL) free(offsetBy(this.address, -SUBJECT_PADDING));
    [this.address, this.capacity] = [NULL, 0];
    this.clear();
  }

  private reserve(units: number): void {
    this.release();
    const capacity = units <= SMALL_CAPACITY ? SMALL_CAPACITY : Math.max(USUAL_CAPACITY, units);
    const block = allocate(this.unitBytes * capacity + 2 * SUBJECT_PADDING);
    core().bytes.fill(0, block, block + SUBJECT_PADDING);
    [this.address, this.capacity] = [offsetBy(block, SUBJECT_PADDING), capacity];
  }
}
