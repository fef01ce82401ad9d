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
  private readonly window = new CopyWindow(false);

  /** Says whether it was on that string already. */
  turnTo(text: string, from: number, searcher: object): boolean {
    if (this.recogniser.recognises(text, from, searcher)) return true;
    this.window.clear();
    scheduleTidying();
    return false;
  }

  /** A window with all that attempts from `from` on can read before them, and up to `leastEnd` if the text has it. */
  cover(text: string, from: number, leastEnd: number, program: Program, validUtf: boolean): CopyWindow {
    const { window } = this;
    const start = Math.max(0, from - program.reach);
    const adjoins = window.start <= start && start <= window.end;
    if (!adjoins || window.end < leastEnd || (window.isIrregular && !validUtf)) {
      // As in a lexer, searches that have worked through one excerpt will want the next.
      const stride = adjoins ? Math.min(2 * (window.end - window.start), windowSizes.excerpt) : 0;
      this.copy(text, start, from + Math.max(windowSizes.least, program.appetite, stride));
      program.appetite -= program.appetite >> 4;
    }
    if (validUtf) window.repairSurrogates();
    return window;
  }

  forget(): void {
    this.recogniser.forget();
  }

  private copy(text: string, wantedStart: number, wantedEnd: number): void {
    const start = cutBefore(text, wantedStart);
    const end = cutAfter(text, Math.min(wantedEnd, lengthOfText(text)));
    this.window.moveTo(start, end - start + 1);
    this.window.tryFillUpTo(text, end);
    this.recogniser.noteWork(end - start);
  }
}
