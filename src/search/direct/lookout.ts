import { core } from '../../core/core.js';
import { findInText, lengthOfText } from '../../core/text.js';
import type { Approach, Clue } from '../../jit/traits.js';
import type { SearchSettings } from '../settings.js';
import { walkBack } from '../walk-back.js';
import { windowSizes } from '../windows/sizes.js';

/** In nanoseconds, as are all costs here: of a direct search around a find. */
const FIND_COST = 60;

/**
 * Of the host's stop at a clue's first character, and of copying a unit into a window and scanning it. A real text may
 * have several times the stops that were expected, which is the worse a risk the cheaper a copy is.
 */
function hostCosts(): [stop: number, unit: number] {
  return core().nodeBuffer === undefined ? [20, 0.5] : 'Bun' in globalThis ? [0.5, 0.3] : [35, 0.15];
}

/** The finds in a row that may be too near each other, and the searches that then do without the clue. */
const PATIENCE = 64;
const PAUSE = 256;

/** Passes over a string with the host's `indexOf`, to where a clue allows a match. */
export class Lookout {
  /** Where the latest look found the clue. */
  found = -1;
  /** Whether looking beats a copy of a long string, as far as the latest finds have shown. */
  pays = false;
  private readonly approach: Approach;
  /** The units that a find must pass over to pay, or 0 if none can. */
  private readonly gap: number;
  /** The units passed over beyond that. */
  private credit = 0;
  private pause = 0;

  constructor(private readonly clue: Clue) {
    const [stopCost, unitCost] = hostCosts();
    const saving = unitCost - stopCost * clue.stops;
    this.gap = saving > 0 ? Math.min(Math.ceil(FIND_COST / saving), 2 ** 16) : 0;
    this.approach = [{ units: clue.between, max: clue.most }];
  }

  /** The first position from `start` on at which a match can begin, or -1. */
  nextStart(text: string, start: number): number {
    const { clue } = this;
    if (lengthOfText(text) - start < clue.shortest) return -1;
    const found = findInText(text, clue.text, start + clue.least);
    return found < 0 ? -1 : this.startFor(text, found, start);
  }

  /** The same on a long string, where it keeps an account of what that saves. */
  skip(text: string, start: number): number {
    const { found } = this;
    const next = this.nextStart(text, start);
    if (next < 0 || this.found === found) return next;
    this.credit = Math.min(this.credit + next - start - this.gap, PATIENCE * this.gap);
    if (this.credit < 0) [this.pays, this.pause] = [false, PAUSE];
    return next;
  }

  /** How far from `start` to read at first. */
  unitsAround(start: number): number {
    return Math.max(0, this.found + this.clue.text.length - start) + windowSizes.least;
  }

  /** Says whether to look in a long string. Under a timeout it does not, as the host's search cannot be stopped. */
  resume({ clock }: SearchSettings): boolean {
    if (!this.pays && --this.pause < 0 && this.gap > 0 && clock === undefined)
      [this.pays, this.credit] = [true, PATIENCE * this.gap];
    return this.pays;
  }

  private startFor(text: string, found: number, floor: number): number {
    const { least, most, shortest } = this.clue;
    const earliest = Math.max(floor, found - most);
    this.found = found;
    if (earliest + shortest > lengthOfText(text)) return -1;
    return least === most || earliest >= found ? earliest : walkBack(text, this.approach, found, floor);
  }
}
