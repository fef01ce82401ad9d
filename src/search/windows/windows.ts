import { PCRELimitError } from '../../core/errors.js';
import { noteLargeUse, scheduleTidying } from '../idle.js';
import { Recogniser } from './recogniser.js';
import { type Bytes, cutAfter, cutBefore, isUtf8, lengthOf, type Subject } from '../subject.js';
import { Utf8Window } from './utf8-window.js';
import { CopyWindow, type Span, type Window } from './window.js';
import { windowSizes } from './sizes.js';

const MAX_WINDOW_UNITS = 500_000_000;

/** What an engine can read. */
export interface Reader {
  /** Whether lone surrogates must be replaced. Otherwise they must be as they are. */
  readonly readsSurrogates: boolean;
  /** Whether it would rather read a byte a unit, now that the subject is being read at length. */
  prefersBytes?(): boolean;
  /** Whether those bytes may be UTF-8, and not only Latin-1. */
  readonly readsUtf8?: boolean;
}

/** The copies of parts of the latest subject. */
export class Windows {
  readonly recogniser = new Recogniser();
  /** The units that have been copied from it. */
  copied = 0;
  private readonly wide = new CopyWindow(false);
  private readonly narrow = new CopyWindow(true);
  private readonly decoded = new Utf8Window();
  private isKnownWide = false;
  private streamSearcher: object | undefined = undefined;

  /**
   * Turns to a subject, and says whether the windows were on it already.
   * @param goesOn Whether it is a part of a stream. To learn anew of each that it is not Latin-1 would be slow.
   */
  turnTo(subject: Subject, from: number, searcher: object, goesOn = false): boolean {
    if (this.recogniser.recognises(subject, from, searcher)) return true;
    this.wide.clear();
    this.narrow.clear();
    this.decoded.clear();
    this.copied = 0;
    this.isKnownWide &&= goesOn && this.streamSearcher === searcher;
    this.streamSearcher = goesOn ? searcher : undefined;
    scheduleTidying();
    return false;
  }

  cover(subject: Subject, span: Span, reader: Reader, mayBeNarrow: boolean): Window {
    if (isUtf8(subject)) return this.inUtf8(subject, span, reader, mayBeNarrow);
    if (mayBeNarrow) this.isKnownWide ||= !this.tryCover(this.narrow, subject, span);
    return mayBeNarrow && !this.isKnownWide ? this.narrow : this.inUtf16(subject, span, reader);
  }

  private inUtf16(subject: Subject, span: Span, { readsSurrogates }: Reader): Window {
    const { wide } = this;
    if (wide.isIrregular && !readsSurrogates) wide.clear();
    this.tryCover(wide, subject, span);
    if (readsSurrogates) wide.repairSurrogates();
    return wide;
  }

  /** Decoding is spared where the engine can read the bytes themselves. */
  private inUtf8(subject: Bytes, span: Span, reader: Reader, mayBeNarrow: boolean): Window {
    const { narrow, decoded } = this;
    const readsUtf8 = mayBeNarrow && reader.readsUtf8;
    if (!readsUtf8 && decoded.serves(span)) return decoded;
    // Only a decoded window can begin where a fragment does.
    const isInner =
      mayBeNarrow && this.tryCover(narrow, subject, span) && (span.floor === 0 || narrow.start > span.floor);
    if (isInner && (readsUtf8 || narrow.isAscii())) return narrow;
    if (decoded.serves(span)) return decoded;
    this.tryCover(narrow, subject, span, span.end);
    decoded.fill(subject, narrow, span);
    return decoded;
  }

  /** Lets go of the subjects, and of memory that few searches need. */
  shrink(): void {
    this.recogniser.forget();
    this.streamSearcher = undefined;
    for (const { block } of [this.wide, this.narrow, this.decoded]) if (block.isOversized) block.release();
  }

  private tryCover(window: CopyWindow, subject: Subject, span: Span, leastEnd = span.leastEnd): boolean {
    const adjoins = window.start <= span.start && span.start <= window.end;
    if (adjoins && window.end >= leastEnd) return true;

    // A window that searches have worked through grows in proportion, however little each of them reads.
    const stride = adjoins ? window.end + Math.min(window.end - window.start, windowSizes.most) : 0;
    const end = cutAfter(subject, Math.min(Math.max(span.end, stride), lengthOf(subject)));
    if (!adjoins || end - window.start > window.block.capacity) {
      const start = cutBefore(subject, span.start);
      if (end - start > MAX_WINDOW_UNITS) {
        throw new PCRELimitError('size', `the search needs more than ${MAX_WINDOW_UNITS} characters at once`);
      }
      window.moveTo(start, end - start + 1);
    }
    const units = end - window.end;
    if (units > 2 * windowSizes.most) noteLargeUse();
    this.copied += units;
    this.recogniser.noteWork(units);
    return window.tryFillUpTo(subject, end);
  }
}
