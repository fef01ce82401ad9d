import { Cut } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { isContinuation } from '../../core/utf8.js';
import { type Bytes, cutAfter, cutBefore } from '../subject.js';
import { Block, type CopyWindow, type Span, type Window } from './window.js';

/**
 * Valid UTF-8, decoded. As under PCRE2's `MATCH_INVALID_UTF`, invalid bytes cut a subject into fragments that are
 * searched one by one, so the window ends at the first such byte on either side.
 */
export class Utf8Window implements Window {
  readonly isNarrow = false;
  readonly block = new Block(2);
  start = 0;
  end = -1;
  cuts = 0;
  private units = 0;
  /** The floor that it begins at, or 0. One that a start inside a character has set holds for that search alone. */
  private floor = 0;
  /** One place in both measures. Searches move on little by little, so others are counted from here. */
  private cursorByte = 0;
  private cursorUnit = 0;

  clear(): void {
    this.end = -1;
  }

  serves({ floor, start, next, leastEnd }: Span): boolean {
    if (floor < this.floor || floor > this.start) return false;
    const reachesBack = this.start <= (this.cuts & Cut.BEGIN ? next : start);
    return reachesBack && this.end >= (this.cuts & Cut.END ? next : leastEnd);
  }

  /** Decodes the fragment around the span's `next`, from a copy that covers the span. */
  fill(subject: Bytes, copy: CopyWindow, span: Span): void {
    const end = cutAfter(subject, span.end);
    this.start = Math.max(span.floor, cutBefore(subject, span.start));
    this.floor = this.start === span.floor ? span.floor : 0;
    this.cuts = this.floor > 0 ? Cut.BEGIN : 0;
    this.clear();
    this.block.reserve(end - this.start + 1);
    for (;;) {
      const counts =
        core().bridge.decodeUtf8(copy.addressOf(this.start), end - this.start, this.block.address) >> 2;
      this.end = this.start + core().words[counts];
      this.units = core().words[counts + 1];
      if (this.end >= span.next) break;
      this.start = this.end + 1;
      this.cuts = Cut.BEGIN;
    }
    if (this.end < end) this.cuts |= Cut.END;
    this.cursorByte = this.start;
    this.cursorUnit = 0;
  }

  offer(opensBegin: boolean, opensEnd: boolean): void {
    this.block.offer(0, this.units, opensBegin, opensEnd);
  }

  toEngine(position: number): number {
    if (position <= this.start) return position < this.start ? -1 : 0;
    if (position >= this.end) return this.units;
    // No unit stands for more than three bytes, so a step of a third of the distance never goes too far.
    while (this.cursorByte !== position) {
      const distance = position - this.cursorByte;
      this.toSubject(this.cursorUnit + (Math.trunc(distance / 3) || Math.sign(distance)));
    }
    return this.cursorUnit;
  }

  toSubject(unit: number): number {
    if (unit >= this.units) return this.end + unit - this.units;
    // A search that finds nothing stops just short of the end.
    if (this.units - unit < unit - this.cursorUnit)
      [this.cursorByte, this.cursorUnit] = [this.end, this.units];
    const distance = unit - this.cursorUnit;
    if (distance === 0) return this.cursorByte;
    const between = this.block.addressOf(Math.min(unit, this.cursorUnit));
    this.cursorByte += Math.sign(distance) * core().bridge.utf8Length(between, Math.abs(distance));
    this.cursorUnit = unit;
    return this.cursorByte;
  }
}

/** The first place from `index` on where a fragment can begin. */
export function skipContinuations({ array }: Bytes, index: number): number {
  let at = index;
  while (at < array.length && isContinuation(array[at])) at++;
  return at;
}
