import { hostCosts } from '../../core/host-costs.js';
import { mayHold } from '../../core/rough-set.js';
import { findInText, hasTextAt, lengthOfText, unitOfText } from '../../core/text.js';
import type { Clue } from '../../jit/traits.js';
import { NARROWING } from '../options.js';
import { hitBetween, NO_MATCH, type Outcome } from '../outcome.js';
import type { Entrance, Look, SearchSettings } from '../settings.js';
import { startFor, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { Account } from './account.js';

/** In nanoseconds: of a direct search around a find. */
const FIND_COST = 300;
/** The finds in a row that may save nothing. */
const PATIENCE = 64;
/** What a call costs before it reads anything. */
const LOOKS_PER_CALL = 3;

/** Passes over a string with the host's `indexOf`, to where a clue allows a match. */
export class Lookout implements Look {
  /** Where the latest look found the clue. */
  found = -1;
  /** Both count the units that were not read. */
  readonly onLines: Account;
  readonly onTexts: Account;
  /** The units that a find must pass over to pay, or 0 if none can. */
  private readonly gap: number;
  private readonly unitsPerLook: number;
  /** The match itself, if a find shows it. It then takes any string for a line, if finds are rare enough. */
  private readonly wholeText: string | undefined;
  private readonly readsAll: boolean;

  constructor(
    private readonly clue: Clue,
    private readonly settings: SearchSettings,
  ) {
    const { stop, narrowUnit, wideUnit, unitsPerLook } = hostCosts();
    const unitCost = clue.texts[0] < '\u0100' ? narrowUnit : wideUnit;
    // Of several texts, one that is nowhere would have all the rest of the string read at each look.
    // A timeout could stop neither the host's search of a long string, nor a loop that only it answers.
    const saving = clue.texts.length === 1 && !settings.clock ? unitCost - stop * clue.stops : 0;
    this.gap = saving > 0 ? Math.min(Math.ceil(FIND_COST / saving), 2 ** 16) : 0;
    this.onTexts = new Account(this.gap > 0 ? PATIENCE * this.gap : -1);
    this.onLines = new Account(32 * PATIENCE * unitsPerLook);
    this.unitsPerLook = unitsPerLook;
    this.wholeText = settings.clock ? undefined : clue.wholeText;
    this.readsAll = this.wholeText !== undefined && this.gap > 0;
  }

  /** Says whether it is to be the first look at such a subject. */
  review(isLong: boolean): boolean {
    const pays = (isLong ? this.onTexts : this.onLines).review();
    return isLong ? this.readsAll : pays || this.wholeText !== undefined;
  }

  search(matcher: Entrance, subject: Subject, from: number, options: number): Outcome {
    const start = options & ~NARROWING ? from : this.skipInLine(subject as string, from);
    if (start < 0) return NO_MATCH;
    const { wholeText } = this;
    if (wholeText !== undefined && options === 0 && hasTextAt(subject as string, wholeText, start))
      return hitBetween(start, start + wholeText.length);
    return matcher.searchOn(subject, from, start, options);
  }

  /** A position in a line, from `start` on, before which no match can begin. It is -1 if none can at all. */
  skipInLine(text: string, start: number): number {
    const length = lengthOfText(text);
    if (length > windowSizes.line && !this.readsAll) return start;
    const { texts, least, most, shortest } = this.clue;
    const from = startFor(this.settings.program, text, start);
    if (length - from < shortest) return -1;
    let found = findInText(text, texts[0], from + least);
    for (let i = 1; i < texts.length; i++) {
      const at = findInText(text, texts[i], from + least);
      if (found < 0 || (at >= 0 && at < found)) found = at;
    }
    // V8 would do `Math.max` in floating point here.
    const next = found - most > from ? found - most : from;
    const isHopeless = found < 0 || next + shortest > length;
    const { unitsPerLook } = this;
    this.onLines.note(
      (isHopeless ? LOOKS_PER_CALL * unitsPerLook + length : 0) - texts.length * unitsPerLook,
    );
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
