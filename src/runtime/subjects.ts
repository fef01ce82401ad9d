import type { Pointer } from '../core/bridge.js';
import { PCRELimitError } from '../core/errors.js';
import { bytes, core } from '../core/instance.js';
import { allocate, free, offsetBy } from '../core/memory.js';
import { writeString } from '../core/strings.js';
import { SUBJECT_PADDING } from '../jit/subject-layout.js';

export const MAX_SUBJECT_LENGTH = 500_000_000;

/** Subjects up to this length share one buffer: copying one again costs less than looking for it. */
export const SHORT_LENGTH = 512;
const KEPT_SUBJECTS = 4;
const KEPT_UNITS = 2 ** 26;
const SAMPLES = 8;

const enum Surrogates {
  UNCHECKED,
  PAIRED,
  /** The copy has U+FFFD for the lone ones, so it serves UTF mode only. */
  REPLACED,
}

/** A string's code units in the core's memory. */
class Copy {
  text = '';
  surrogates = Surrogates.PAIRED;
  readonly address: Pointer;

  constructor(readonly capacity: number) {
    const block = allocate(2 * capacity + 2 * SUBJECT_PADDING);
    bytes.fill(0, block, block + SUBJECT_PADDING);
    this.address = offsetBy(block, SUBJECT_PADDING);
  }

  fill(text: string): void {
    writeString(text, this.address);
    this.text = text;
    this.surrogates = Surrogates.UNCHECKED;
  }

  serves(utf: boolean): boolean {
    return utf || this.surrogates !== Surrogates.REPLACED;
  }

  addressFor(utf: boolean): Pointer {
    if (utf && this.surrogates === Surrogates.UNCHECKED) {
      const repaired = core().repairSurrogates(this.address, this.text.length);
      this.surrogates = repaired ? Surrogates.REPLACED : Surrogates.PAIRED;
    }
    return this.address;
  }

  free(): void {
    free(offsetBy(this.address, -SUBJECT_PADDING));
  }
}

/** The last few subjects, each copied and checked once. */
export class Subjects {
  private readonly short = new Copy(SHORT_LENGTH);
  /** Latest first. */
  private readonly long: Copy[] = [];
  private latestFrom = 0;

  /** The address of a copy of `text`, which is good until the next call. */
  load(text: string, from: number, utf: boolean): Pointer {
    return text.length > SHORT_LENGTH
      ? this.loadLong(text, from, utf).addressFor(utf)
      : this.loadShort(text, utf);
  }

  /** The address is always the same. */
  loadShort(text: string, utf: boolean): Pointer {
    const { short } = this;
    if (short.text !== text || !short.serves(utf)) short.fill(text);
    return short.addressFor(utf);
  }

  releaseLong(): void {
    for (const copy of this.long.splice(0)) copy.free();
  }

  private loadLong(text: string, from: number, utf: boolean): Copy {
    const latest = this.long.at(0);
    const movesOn = from > this.latestFrom;
    this.latestFrom = from;
    if (movesOn && latest?.text === text && this.isBest(latest, utf)) return latest;

    const { long } = this;
    let found = long.findIndex((copy) => this.isBest(copy, utf) && isSameText(copy.text, text));
    if (found < 0 && utf) found = long.findIndex((copy) => isSameText(copy.text, text));
    if (found < 0) return this.add(text);
    const copy = long[found];
    for (; found > 0; found--) long[found] = long[found - 1];
    return (long[0] = copy);
  }

  /** Checking a copy may spoil it for other modes, so one that is already checked is looked for first. */
  private isBest(copy: Copy, utf: boolean): boolean {
    return utf ? copy.surrogates !== Surrogates.UNCHECKED : copy.serves(utf);
  }

  private add(text: string): Copy {
    const { length } = text;
    if (length > MAX_SUBJECT_LENGTH) {
      throw new PCRELimitError('size', `the subject is longer than ${MAX_SUBJECT_LENGTH} characters`);
    }
    while (
      this.long.length >= KEPT_SUBJECTS ||
      (this.long.length > 1 && this.heldUnits() + length > KEPT_UNITS)
    ) {
      this.long.pop()?.free();
    }
    const copy = this.allocateCopy(length);
    this.long.unshift(copy);
    copy.fill(text);
    return copy;
  }

  private allocateCopy(length: number): Copy {
    try {
      return new Copy(length);
    } catch {
      this.releaseLong();
      return new Copy(length);
    }
  }

  private heldUnits(): number {
    return this.long.reduce((sum, copy) => sum + copy.capacity, 0);
  }
}

/**
 * `===` reads two strings of one length up to their first difference, every time. So a sample goes first, and
 * strings that pass it are made property keys, which engines thereafter compare by identity.
 */
function isSameText(a: string, b: string): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  for (let i = 0; i < SAMPLES; i++) {
    const nearEnd = length - 1 - i;
    const spread = Math.floor(length / SAMPLES) * i;
    if (a.charCodeAt(nearEnd) !== b.charCodeAt(nearEnd) || a.charCodeAt(spread) !== b.charCodeAt(spread)) {
      return false;
    }
  }
  const keys = Object.create(null) as Record<string, string>;
  keys[b] = b;
  keys[a] = a;
  return a === b;
}
