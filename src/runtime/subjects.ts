import type { Pointer } from '../core/bridge.js';
import { PCRELimitError } from '../core/errors.js';
import { isLatin1, writeLatin1 } from '../core/latin1.js';
import { StringSlot, writeString } from '../core/strings.js';
import { Copy, Form, Need } from './copy.js';
import { isSameText } from './same-text.js';

export const MAX_SUBJECT_LENGTH = 500_000_000;

/** Subjects up to this length share one buffer: copying one again costs less than looking for it. */
export const SHORT_LENGTH = 2048;
const KEPT_SUBJECTS = 8;
const KEPT_BYTES = 2 ** 27;
const LONGEST_REMEMBERED = KEPT_BYTES / (4 * KEPT_SUBJECTS);
/** Sizes are rounded up to this, so that a place also fits the next subject if that is a little longer. */
const GRAIN = 4096;

/** The last few subjects, so that none is copied or checked over and over. */
export class Subjects {
  private readonly short = new Copy(2 * SHORT_LENGTH);
  private readonly shortSlot = new StringSlot(this.short.address, this.short.size);
  /** Latest first. */
  private readonly long: Copy[] = [];
  /** The last texts whose copies made way for the next one, latest last. Of very long ones, only the latest. */
  private passed: string[] = [];
  private latestFrom = 0;

  /** Whether `OR_LATIN1` was taken up, for a subject that has just been loaded with it. */
  get gaveLatin1(): boolean {
    return this.long[0].form === Form.LATIN1;
  }

  /** The address of a copy of `text`, which is good until the next call. */
  load(text: string, from: number, need: number): Pointer {
    const isShort = text.length <= SHORT_LENGTH && !(need & Need.OR_LATIN1);
    return isShort ? this.loadShort(text, need) : this.loadLong(text, from, need).addressFor(need);
  }

  /** The address is always the same. */
  loadShort(text: string, need: number): Pointer {
    const { short } = this;
    if (short.text !== text || (short.form === Form.REPLACED && need === Need.UNITS)) {
      this.shortSlot.write(text);
      short.hold(text, Form.UNCHECKED);
    }
    return short.addressFor(need);
  }

  releaseLong(): void {
    this.passed = [];
    for (const copy of this.long.splice(0)) copy.free();
  }

  private loadLong(text: string, from: number, need: number): Copy {
    const { long } = this;
    const movesOn = from > this.latestFrom;
    this.latestFrom = from;
    const isLatest = movesOn && long.length > 0 && long[0].text === text && long[0].meets(need);
    const copy = isLatest ? long[0] : (this.recall(text, from > 0, need) ?? this.admit(text, need));
    // If it was only an equal string, the next comparison is by identity.
    copy.text = text;
    return copy;
  }

  private recall(text: string, isResumed: boolean, need: number): Copy | undefined {
    const { long } = this;
    const holdsText = (copy: Copy): boolean => isSameText(copy.text, text, isResumed);
    // Checking a copy may spoil it for other modes, so one that will do as it is goes first.
    let found = long.findIndex((copy) => copy.meets(need) && holdsText(copy));
    if (found < 0) found = long.findIndex((copy) => copy.form === Form.UNCHECKED && holdsText(copy));
    if (found < 0) return undefined;
    const copy = long[found];
    copy.recurs = true;
    for (; found > 0; found--) long[found] = long[found - 1];
    return (long[0] = copy);
  }

  private admit(text: string, need: number): Copy {
    if (text.length > MAX_SUBJECT_LENGTH) {
      throw new PCRELimitError('size', `the subject is longer than ${MAX_SUBJECT_LENGTH} characters`);
    }
    const isText = (seen: string): boolean => isSameText(seen, text, false);
    const recurs = this.passed.some(isText) || this.long.some((copy) => isText(copy.text));
    const isNarrow = (need & Need.OR_LATIN1) !== 0 && isLatin1(text);
    const size = GRAIN * Math.ceil(((isNarrow ? 1 : 2) * text.length) / GRAIN);
    const copy = (recurs ? undefined : this.displaceLatest(size)) ?? this.add(size);
    (isNarrow ? writeLatin1 : writeString)(text, copy.address);
    copy.hold(text, isNarrow ? Form.LATIN1 : Form.UNCHECKED);
    copy.recurs = recurs;
    return copy;
  }

  /** Most subjects are searched once. The next takes their place, which is still in the processor's cache. */
  private displaceLatest(size: number): Copy | undefined {
    const { long, passed } = this;
    const latest = long.at(0);
    if (latest === undefined || latest.recurs) return undefined;
    if (passed.length > 0 && passed[passed.length - 1].length >= LONGEST_REMEMBERED) passed.pop();
    if (passed.push(latest.text) > KEPT_SUBJECTS) passed.shift();
    if (size <= latest.size && latest.size <= 2 * size) return latest;
    long.shift()?.free();
    return undefined;
  }

  private add(size: number): Copy {
    const { long } = this;
    const heldBytes = (): number => long.reduce((sum, copy) => sum + copy.size, 0);
    while (long.length >= KEPT_SUBJECTS || (long.length > 1 && heldBytes() + size > KEPT_BYTES))
      long.pop()?.free();
    try {
      long.unshift(new Copy(size));
    } catch {
      this.releaseLong();
      long.unshift(new Copy(size));
    }
    return long[0];
  }
}
