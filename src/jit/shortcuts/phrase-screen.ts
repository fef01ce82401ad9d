import { lengthOfText, unitOfText } from '../../core/text.js';
import { lowBytes } from '../analysis/vector-form.js';
import { Payoff, SEARCH_COST } from './payoff.js';
import type { Phrases } from './phrases.js';

/** Rejects subjects that lack every one of some phrases, reading only a fraction of their characters. */
export class PhraseScreen {
  /** For the low byte of each unit, a bit for each place in a phrase where it can stand. */
  private readonly places = new Int32Array(256);
  private readonly length: number;
  private readonly unitCost: number;
  private readonly longestSubject: number;
  private readonly payoff = new Payoff();

  /** @param budget Roughly the nanoseconds that it may take. */
  constructor({ phrases, unitCost }: Phrases, budget: number) {
    this.length = phrases[0].length;
    this.unitCost = unitCost;
    this.longestSubject = Math.floor(budget / unitCost);
    phrases.flat().forEach((set, place) => {
      for (const byte of lowBytes(set).members()) this.places[byte] |= 1 << place;
    });
  }

  suits(text: string): boolean {
    return lengthOfText(text) <= this.longestSubject && !this.payoff.isPaused();
  }

  rejects(text: string): boolean {
    const isMissing = this.isSurelyMissing(text);
    this.payoff.note((isMissing ? SEARCH_COST : 0) - ((this.unitCost * lengthOfText(text)) | 0));
    return isMissing;
  }

  /**
   * A window as long as the phrases is read from its end, while what has been read could be part of one. No phrase
   * can begin in the window at or before the character that ends this, so the next window begins after it.
   */
  private isSurelyMissing(text: string): boolean {
    const { places, length } = this;
    const lastStart = lengthOfText(text) - length;
    for (let start = 0; start <= lastStart;) {
      let at = start + length - 1;
      let alive = places[unitOfText(text, at) & 0xff];
      while (alive !== 0) {
        if (at === start) return false;
        alive = (alive >> 1) & places[unitOfText(text, --at) & 0xff];
      }
      start = at + 1;
    }
    return true;
  }
}
