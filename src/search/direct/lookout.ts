import { core } from '../../core/core.js';
import { findInText } from '../../core/text.js';
import type { Approach, Clue } from '../../jit/traits.js';
import { walkBack } from '../walk-back.js';

/** In nanoseconds: of the host's stop at a clue's first character, and of a direct search around a find. */
const STOP_COST = 10;
const FIND_COST = 100;
/** Of copying a unit into a window and scanning it, where the host copies in bulk and where it does not. */
const BULK_UNIT_COST = 0.08;
const UNIT_COST = 0.5;

/** The finds in a row that may be too near each other, and the searches that then do without the clue. */
const PATIENCE = 64;
const PAUSE = 256;

/** Passes over a string with the host's `indexOf`, to where a clue allows a match. */
export class Lookout {
  /** Where the latest look found the clue. */
  found = 0;
  private readonly approach: Approach;
  /** The units that a find must pass over to pay, on a long string. */
  private readonly gap: number;
  /** The units passed over beyond that. Below zero it counts down a pause. */
  private credit: number;

  constructor(readonly clue: Clue) {
    const saving = (core().nodeBuffer === undefined ? UNIT_COST : BULK_UNIT_COST) - STOP_COST * clue.stops;
    this.gap = saving > 0 ? Math.min(Math.ceil(FIND_COST / saving), 2 ** 16) : 0;
    this.credit = PATIENCE * this.gap;
    this.approach = [{ units: clue.between, max: clue.most }];
  }

  /** The first position from `start` on at which a match can begin, or -1. */
  nextStart(text: string, start: number): number {
    const { clue } = this;
    const found = (this.found = findInText(text, clue.text, start + clue.least));
    if (found < 0) return -1;
    const earliest = Math.max(start, found - clue.most);
    return clue.least === clue.most || earliest >= found
      ? earliest
      : walkBack(text, this.approach, found, start);
  }

  /** Whether looking beats a copy of a long string, as far as the latest finds have shown. */
  pays(): boolean {
    if (this.credit < 0 && ++this.credit === 0) this.credit = PATIENCE * this.gap;
    return this.credit > 0;
  }

  notePassed(units: number): void {
    const credit = Math.min(this.credit + units - this.gap, PATIENCE * this.gap);
    this.credit = credit > 0 ? credit : -PAUSE;
  }
}
