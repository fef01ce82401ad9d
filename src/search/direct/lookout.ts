import { core } from '../../core/core.js';
import { findInText, lengthOfText } from '../../core/text.js';
import type { Approach, Clue } from '../../jit/traits.js';
import { walkBack } from '../walk-back.js';
import { windowSizes } from '../windows/sizes.js';
import { Account } from './account.js';

/** In nanoseconds, as are all costs here: of a direct search around a find. */
const FIND_COST = 120;

/**
 * Of the host's stop at a clue's first character, and of copying a unit into a window and scanning it. A real text may
 * have several times the stops that were expected, which is the worse a risk the cheaper a copy is.
 */
function hostCosts(): [stop: number, unit: number] {
  return core().nodeBuffer === undefined ? [20, 0.5] : 'Bun' in globalThis ? [0.5, 0.3] : [35, 0.15];
}

/** The finds in a row that may save nothing. */
const PATIENCE = 64;
/** The call that a line without the clue is spared costs as much as this many looks. */
const LOOKS_PER_CALL = 5;

/** Passes over a string with the host's `indexOf`, to where a clue allows a match. */
export class Lookout {
  /** Where the latest look found the clue. */
  found = -1;
  /** The first counts looks, and the second the units passed over. */
  readonly onLines = new Account(PATIENCE);
  readonly onTexts: Account;
  private readonly approach: Approach;
  /** The units that a find must pass over to pay, or 0 if none can. */
  private readonly gap: number;

  constructor(private readonly clue: Clue) {
    const [stopCost, unitCost] = hostCosts();
    const saving = unitCost - stopCost * clue.stops;
    this.gap = saving > 0 ? Math.min(Math.ceil(FIND_COST / saving), 2 ** 16) : 0;
    this.onTexts = new Account(this.gap > 0 ? PATIENCE * this.gap : -1);
    this.approach = [{ units: clue.between, max: clue.most }];
  }

  /** The first position in a line, from `start` on, at which a match can begin, or -1. */
  skipInLine(text: string, start: number): number {
    const next = this.nextStart(text, start);
    this.onLines.note(next < 0 ? LOOKS_PER_CALL - 1 : -1);
    return next;
  }

  skipInText(text: string, start: number): number {
    const { found } = this;
    const next = this.nextStart(text, start);
    if (next >= 0 && this.found !== found) this.onTexts.note(next - start - this.gap);
    return next;
  }

  /** How far from `start` to read at first. */
  unitsAround(start: number): number {
    return Math.max(0, this.found + this.clue.text.length - start) + windowSizes.least;
  }

  private nextStart(text: string, start: number): number {
    const { clue } = this;
    if (lengthOfText(text) - start < clue.shortest) return -1;
    const found = findInText(text, clue.text, start + clue.least);
    return found < 0 ? -1 : this.startFor(text, found, start);
  }

  private startFor(text: string, found: number, floor: number): number {
    const { least, most, shortest } = this.clue;
    const earliest = Math.max(floor, found - most);
    this.found = found;
    if (earliest + shortest > lengthOfText(text)) return -1;
    return least === most || earliest >= found ? earliest : walkBack(text, this.approach, found, floor);
  }
}
