import { core } from '../../core/core.js';
import { isV8 } from '../../core/host.js';
import { mayHold } from '../../core/rough-set.js';
import { findInText, lengthOfText, unitOfText } from '../../core/text.js';
import type { Clue } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import { startFor } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { Account } from './account.js';

/** In nanoseconds, as are all costs here: of a direct search around a find. */
const FIND_COST = 300;

/**
 * Of the host's stop at a clue's first character, and of copying a unit into a window and scanning it. A real text may
 * have several times the stops that were expected, which is the worse a risk the cheaper a copy is.
 */
function hostCosts(isLatin1: boolean): [stop: number, unit: number] {
  if (core().nodeBuffer === undefined) return [20, 0.7];
  return isV8() ? [35, isLatin1 ? 0.1 : 0.3] : [0.5, 0.3];
}

/** The finds in a row that may save nothing. */
const PATIENCE = 64;
/** A call costs as much as this many looks, and one more for each 16 units. */
const LOOKS_PER_CALL = 3;

/** Passes over a string with the host's `indexOf`, to where a clue allows a match. */
export class Lookout {
  /** Where the latest look found the clue. */
  found = -1;
  /** The first counts looks, and the second the units passed over. */
  readonly onLines = new Account(32 * PATIENCE);
  readonly onTexts: Account;
  /** The units that a find must pass over to pay, or 0 if none can. */
  readonly gap: number;

  constructor(
    readonly clue: Clue,
    private readonly program: Program,
  ) {
    const [stopCost, unitCost] = hostCosts(clue.texts[0] < '\u0100');
    // Of several texts, one that is nowhere would have all the rest of the string read at each look.
    const saving = clue.texts.length === 1 ? unitCost - stopCost * clue.stops : 0;
    this.gap = saving > 0 ? Math.min(Math.ceil(FIND_COST / saving), 2 ** 16) : 0;
    this.onTexts = new Account(this.gap > 0 ? PATIENCE * this.gap : -1);
  }

  /** A position in a line, from `start` on, before which no match can begin. It is -1 if none can at all. */
  skipInLine(text: string, start: number): number {
    const length = lengthOfText(text);
    if (length > windowSizes.line) return start;
    const { texts, least, most, shortest } = this.clue;
    const from = startFor(this.program, text, start);
    if (length - from < shortest) return -1;
    let found = findInText(text, texts[0], from + least);
    for (let i = 1; i < texts.length; i++) {
      const at = findInText(text, texts[i], from + least);
      if (found < 0 || (at >= 0 && at < found)) found = at;
    }
    // V8 would do `Math.max` in floating point here.
    const next = found - most > from ? found - most : from;
    const isHopeless = found < 0 || next + shortest > length;
    this.onLines.note((isHopeless ? LOOKS_PER_CALL + (length >> 4) : 0) - texts.length);
    return isHopeless ? -1 : next;
  }

  /** The same in a long string, where it pays to walk back from a find, though no further than a line is long. */
  skipInText(text: string, start: number): number {
    const { texts, least, most, shortest, between } = this.clue;
    const found = findInText(text, texts[0], start + least);
    if (found < 0) return -1;
    const earliest = Math.max(start, found - most);
    const floor = least === most ? found : Math.max(earliest, found - windowSizes.line);
    let at = found;
    while (at > floor && mayHold(between, unitOfText(text, at - 1))) at--;
    const next = at > floor ? at : earliest;
    if (found !== this.found) this.onTexts.note(next - start - this.gap);
    this.found = found;
    return earliest + shortest > lengthOfText(text) ? -1 : next;
  }

  /** How far from `start` to read at first. */
  unitsAround(start: number): number {
    return Math.max(0, this.found + this.clue.texts[0].length - start) + windowSizes.least;
  }
}
