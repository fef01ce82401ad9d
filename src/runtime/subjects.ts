import type { Pointer } from '../core/bridge.js';
import { PCRELimitError } from '../core/errors.js';
import { bytes, core } from '../core/instance.js';
import { isLatin1, writeLatin1 } from '../core/latin1.js';
import { allocate, free, offsetBy } from '../core/memory.js';
import { StringSlot, writeString } from '../core/strings.js';
import { SUBJECT_PADDING } from '../jit/subject-layout.js';

export const MAX_SUBJECT_LENGTH = 500_000_000;

/** Subjects up to this length share one buffer: copying one again costs less than looking for it. */
export const SHORT_LENGTH = 2048;
const KEPT_SUBJECTS = 8;
const KEPT_BYTES = 2 ** 27;
const SAMPLES = 8;

/** What an engine can read. */
export const enum Need {
  UNITS,
  /** Units without lone surrogates. */
  VALID_UTF,
  /** Added to either: a copy of one byte a character will do too. */
  OR_LATIN1,
}

export const needOf = (validUtf: boolean): Need => (validUtf ? Need.VALID_UTF : Need.UNITS);

const enum Form {
  UNCHECKED,
  PAIRED,
  /** The copy has U+FFFD for lone surrogates, so it serves UTF mode only. */
  REPLACED,
  LATIN1,
}

/** A string's code units in the core's memory. */
class Copy {
  text = '';
  form = Form.PAIRED;
  /** Whether its text has been come back to, and not only searched from left to right. */
  recurs = false;
  readonly address: Pointer;

  constructor(readonly size: number) {
    const block = allocate(size + 2 * SUBJECT_PADDING);
    bytes.fill(0, block, block + SUBJECT_PADDING);
    this.address = offsetBy(block, SUBJECT_PADDING);
  }

  fill(text: string): void {
    writeString(text, this.address);
    this.hold(text, Form.UNCHECKED);
  }

  fillLatin1(text: string): void {
    writeLatin1(text, this.address);
    this.hold(text, Form.LATIN1);
  }

  /** Notes what has been written. */
  hold(text: string, form: Form): void {
    this.text = text;
    this.form = form;
  }

  /** Whether it will do as it is. */
  meets(need: number): boolean {
    if (this.form === Form.LATIN1) return (need & Need.OR_LATIN1) !== 0;
    return this.form !== (need & Need.VALID_UTF ? Form.UNCHECKED : Form.REPLACED);
  }

  addressFor(need: number): Pointer {
    if (need & Need.VALID_UTF && this.form === Form.UNCHECKED) {
      this.form = core().repairSurrogates(this.address, this.text.length) ? Form.REPLACED : Form.PAIRED;
    }
    return this.address;
  }

  free(): void {
    free(offsetBy(this.address, -SUBJECT_PADDING));
  }
}

/** The last few subjects, so that none is copied or checked over and over. */
export class Subjects {
  private readonly short = new Copy(2 * SHORT_LENGTH);
  private readonly shortSlot = new StringSlot(this.short.address, this.short.size);
  /** Latest first. */
  private readonly long: Copy[] = [];
  /** The last texts whose copies made way for the next one. Of very long ones, only the latest. */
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
    if (movesOn && long.length > 0 && long[0].text === text && long[0].meets(need)) {
      // If it was only an equal string, the next comparison is by identity.
      long[0].text = text;
      return long[0];
    }

    // Checking a copy may spoil it for other modes, so one that will do as it is goes first.
    let found = long.findIndex((copy) => copy.meets(need) && isSameText(copy.text, text));
    if (found < 0)
      found = long.findIndex((copy) => copy.form === Form.UNCHECKED && isSameText(copy.text, text));
    if (found < 0) return this.admit(text, need);
    const copy = long[found];
    copy.recurs = true;
    for (; found > 0; found--) long[found] = long[found - 1];
    return (long[0] = copy);
  }

  /** Most subjects are searched once. The next takes their place, which is still in the processor's cache. */
  private admit(text: string, need: number): Copy {
    if (text.length > MAX_SUBJECT_LENGTH) {
      throw new PCRELimitError('size', `the subject is longer than ${MAX_SUBJECT_LENGTH} characters`);
    }
    const { long } = this;
    const recurs = [...this.passed, ...long.map((copy) => copy.text)].some((seen) => isSameText(seen, text));
    if (!recurs && long.length > 0 && !long[0].recurs) {
      const older = this.passed.filter(({ length }) => length < KEPT_BYTES / (4 * KEPT_SUBJECTS));
      this.passed = [long[0].text, ...older].slice(0, KEPT_SUBJECTS);
      long.shift()?.free();
    }
    const copy = this.add(text, need);
    copy.recurs = recurs;
    return copy;
  }

  private add(text: string, need: number): Copy {
    const isNarrow = (need & Need.OR_LATIN1) !== 0 && isLatin1(text);
    const copy = this.addBlank(isNarrow ? text.length : 2 * text.length);
    if (isNarrow) copy.fillLatin1(text);
    else copy.fill(text);
    return copy;
  }

  private addBlank(size: number): Copy {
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
