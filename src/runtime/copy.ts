import type { Pointer } from '../core/bridge.js';
import { bytes, core } from '../core/instance.js';
import { allocate, free, offsetBy } from '../core/memory.js';
import { SUBJECT_PADDING } from '../jit/subject-layout.js';

/** What an engine can read. */
export const enum Need {
  UNITS,
  /** Units without lone surrogates. */
  VALID_UTF,
  /** Added to either: a copy of one byte a character will do too. */
  OR_LATIN1,
}

export const needOf = (validUtf: boolean): Need => (validUtf ? Need.VALID_UTF : Need.UNITS);

export const enum Form {
  UNCHECKED,
  PAIRED,
  /** The copy has U+FFFD for lone surrogates, so it serves UTF mode only. */
  REPLACED,
  LATIN1,
}

/** A place for a string's code units in the core's memory. */
export class Copy {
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
