import { PCRELimitError } from '../core/errors.js';
import { lengthOfText } from '../core/text.js';
import { isBadCut } from './characters.js';
import { noteLargeUse, scheduleTidying } from './idle.js';
import { Recogniser } from './recogniser.js';
import { Window } from './window.js';
import { windowSizes } from './window-sizes.js';

export const MAX_WINDOW_UNITS = 500_000_000;

/** The part of a subject that a run of an engine asks for. */
export interface Span {
  readonly start: number;
  /** A window that is already there will do if it reaches this far. */
  readonly leastEnd: number;
  readonly end: number;
}

/** The copies of the latest line, and of parts of the latest longer subject. */
export class Windows {
  readonly recogniser = new Recogniser();
  /** The units that have been copied from the longer subject. */
  copied = 0;
  private readonly wide = new Window(false);
  private readonly narrow = new Window(true);
  private isKnownWide = false;
  /** Lines have their own, so that searches inside a loop over a long text leave its windows alone. */
  private readonly line = new Window(false);
  private lineText: string | undefined = undefined;

  /** Turns to a subject that is no line, and says whether the windows were on it already. */
  turnTo(text: string, from: number, searcher: object): boolean {
    if (this.recogniser.recognises(text, from, searcher)) return true;
    this.wide.clear();
    this.narrow.clear();
    this.copied = 0;
    this.isKnownWide = false;
    scheduleTidying();
    return false;
  }

  /** @param validUtf Whether lone surrogates must be replaced. Otherwise they must be as they are. */
  onLine(text: string, validUtf: boolean): Window {
    const { line } = this;
    if (text !== this.lineText || (line.isRepaired && !validUtf)) {
      const length = lengthOfText(text);
      line.moveTo(0, length + 1);
      line.tryFillUpTo(text, length);
      this.lineText = text;
    }
    if (validUtf) line.repairSurrogates();
    return line;
  }

  inUtf16(text: string, span: Span, validUtf: boolean): Window {
    const { wide } = this;
    if (wide.isRepaired && !validUtf) wide.clear();
    this.tryCover(wide, text, span);
    if (validUtf) wide.repairSurrogates();
    return wide;
  }

  inLatin1(text: string, span: Span): Window | undefined {
    this.isKnownWide ||= !this.tryCover(this.narrow, text, span);
    return this.isKnownWide ? undefined : this.narrow;
  }

  /** Lets go of the subjects, and of memory that few searches need. */
  shrink(): void {
    this.recogniser.forget();
    this.lineText = undefined;
    for (const window of [this.wide, this.narrow]) if (window.isOversized) window.release();
  }

  private tryCover(window: Window, text: string, span: Span): boolean {
    const adjoins = window.start <= span.start && span.start <= window.end;
    if (adjoins && window.end >= span.leastEnd) return true;

    // A window that searches have worked through grows in proportion, however little each of them reads.
    const stride = adjoins ? window.end + Math.min(window.end - window.start, windowSizes.most) : 0;
    let end = Math.min(Math.max(span.end, stride), lengthOfText(text));
    if (isBadCut(text, end)) end++;
    if (!adjoins || !window.hasRoomUpTo(end)) {
      const start = isBadCut(text, span.start) ? span.start - 1 : span.start;
      if (end - start > MAX_WINDOW_UNITS) {
        throw new PCRELimitError('size', `the search needs more than ${MAX_WINDOW_UNITS} characters at once`);
      }
      window.moveTo(start, end - start + 1);
    }
    const units = end - window.end;
    if (units > 2 * windowSizes.most) noteLargeUse();
    this.copied += units;
    this.recogniser.noteWork(units);
    return window.tryFillUpTo(text, end);
  }
}
