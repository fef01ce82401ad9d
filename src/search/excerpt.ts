import { lengthOfText } from '../core/text.js';
import type { Program } from '../patterns/program.js';
import { scheduleTidying } from './idle.js';
import { Recogniser } from './recogniser.js';
import { cutAfter, cutBefore } from './subject.js';
import { CopyWindow } from './window.js';
import { windowSizes } from './window-sizes.js';

/** A small copy from the latest long string that was searched the short way. */
export class Excerpt {
  private readonly recogniser = new Recogniser();
  readonly window = new CopyWindow(false);

  /** Says whether it was on that string already. A string's head is copied sooner than it is recognised. */
  turnTo(text: string, from: number, searcher: object): boolean {
    if (from === 0) this.forget();
    else if (this.recogniser.recognises(text, from, searcher)) return true;
    else scheduleTidying();
    this.window.clear();
    return false;
  }

  /**
   * Sees to it that the window has all that attempts can read before `from`, and reaches `leastEnd` if the text does.
   * Says whether it had to move.
   */
  cover(text: string, from: number, leastEnd: number, program: Program, validUtf: boolean): boolean {
    const { window } = this;
    const start = Math.max(0, from - program.reach);
    const mustMove = start < window.start || window.end < leastEnd || (window.isIrregular && !validUtf);
    if (mustMove) this.copy(text, start, from, program);
    if (validUtf) window.repairSurrogates();
    return mustMove;
  }

  forget(): void {
    this.recogniser.forget();
  }

  private copy(text: string, wantedStart: number, from: number, program: Program): void {
    const { window } = this;
    // As in a lexer, searches that have worked through one excerpt will want the next.
    const adjoins = window.start <= wantedStart && wantedStart <= window.end;
    const stride = adjoins ? Math.min(2 * (window.end - window.start), windowSizes.excerpt) : 0;
    const wantedEnd = from + Math.max(windowSizes.least, program.appetite, stride);
    const start = cutBefore(text, wantedStart);
    const end = cutAfter(text, Math.min(wantedEnd, lengthOfText(text)));
    window.hold(text, start, end);
    this.recogniser.noteWork(end - start);
    program.appetite -= program.appetite >> 4;
  }
}
