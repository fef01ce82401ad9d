import { words } from '../core/instance.js';
import type { Program } from './program.js';

const MAX_RECORDS = 128;

/**
 * The matches after the one last returned. A loop over all matches asks for them next, and generated code
 * finds them cheaper together than one a call. Each time a loop has used all that was found, twice as many are
 * looked for, so little is wasted on a caller that stops.
 */
class ReadAhead {
  /** The next record answers a search by `owner` in `text` from `from`. */
  owner: object | undefined = undefined;
  text = '';
  from = -1;
  left = 0;

  private record = 0;
  private recordWords = 0;
  private utf = false;
  private wanted = 1;

  /** How many records to look for, when a loop has used all that there were. */
  wantMore(): number {
    return (this.wanted = Math.min(2 * this.wanted, MAX_RECORDS));
  }

  /** @param continues Whether these records follow on from the last. */
  hold(
    owner: object,
    text: string,
    program: Program,
    first: number,
    count: number,
    continues: boolean,
  ): void {
    this.owner = owner;
    this.text = text;
    this.utf = program.stepsOverPairs;
    this.record = first;
    this.recordWords = program.recordWords;
    this.left = count;
    if (!continues) this.wanted = 1;
  }

  take(): number {
    const { record } = this;
    const end = words[record + 1];
    this.from = end > words[record] ? end : advanceIndex(this.text, end, this.utf);
    this.record = record + this.recordWords;
    this.left--;
    return record;
  }

  clear(): void {
    this.from = -1;
    this.text = '';
  }
}

export const readAhead = new ReadAhead();

/** The index of the next character. */
export function advanceIndex(text: string, index: number, utf: boolean): number {
  return index + (utf && (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
}
