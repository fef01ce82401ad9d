// Where a search reads little, the way to an engine and back is most of its work. A direct search is one call of the
// engine, or a few on a long subject. It works in a small fixed space, and gives up as soon as it would need more.
import { Direct, Layout, Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import { Status } from '../../core/status.js';
import { type Traits, UNBOUNDED } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import { ANCHORED } from '../options.js';
import { type Hit, hitAt, NO_MATCH, type Outcome } from '../outcome.js';
import type { SearchSettings } from '../settings.js';
import { characterStart, knowsCrlf, lengthOf, type Subject, unitOf } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { Lookout } from './lookout.js';
import { GAVE_UP, type Reader } from './readers.js';

export const DIRECT_OPTIONS =
  ANCHORED | Open.END | Pcre2.NOTBOL | Pcre2.NOTEOL | Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART;

/** A search that has to try more start positions than this is faster in windows. */
export const MOST_STARTS = 256;

/** One way of searching for a pattern. When its tier changes, the pilot makes another. */
export class DirectSearch {
  /** The searches that may be made before the pilot looks at one again. */
  turns = 0;
  /** The units in the first piece of a long subject. */
  size: number;
  /** Whether `firstStart` spares enough calls to be asked. */
  looksFirst = true;
  readonly lookout: Lookout | undefined;
  private readonly openers: RoughSet;
  private readonly anchoring: number;
  private readonly tail: number;
  private readonly mindsPairs: boolean;
  private readonly mayCut: boolean;
  /** The records that there is room for, if the reader can find several matches at once. */
  private readonly capacity: number;

  constructor(
    { program }: SearchSettings,
    readonly reader: Reader,
    readonly traits: Traits | undefined,
  ) {
    const { isForBytes } = program.spec;
    const openers = (traits ?? program.facts).openers;
    // A search of UTF-8 moves its start past the rest of a character.
    this.openers = program.readsUtf8 ? openers.with(-1, 1) : openers;
    this.anchoring = traits?.isAnchored || program.isAnchoredUnder(0) ? ANCHORED : 0;
    this.lookout = traits?.clue && !isForBytes ? new Lookout(traits.clue) : undefined;
    this.tail = traits && !isForBytes ? traits.tail : UNBOUNDED;
    this.mindsPairs = program.stepsOverPairs && !isForBytes;
    this.size = (reader.isInPlace ? 16 : 1) * windowSizes.least;
    this.mayCut = !noticesPieces(program);
    this.capacity =
      reader.isGenerated && traits?.readsAhead ? (Direct.RECORD_WORDS / program.recordWords) | 0 : 0;
  }

  /** Undefined if it has given up. */
  search(subject: Subject, from: number, options: number): Outcome | undefined {
    const length = lengthOf(subject);
    const start = this.looksFirst ? this.firstStart(subject, from, options) : from;
    if (start < 0) return NO_MATCH;
    const origin = this.startAt(subject, from);
    const status =
      length > windowSizes.line || (options & Open.END) !== 0
        ? this.readPieces(subject, origin, options)
        : this.reader.read(subject, origin, this.startAt(subject, start), length, options, 1);
    return status > 0 ? directHit(0) : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : undefined;
  }

  findsAllIn(text: string): boolean {
    return this.capacity > 0 && lengthOf(text) <= windowSizes.piece;
  }

  /** The number of matches, or -1 if it has given up. */
  searchAll(text: string): number {
    const length = lengthOf(text);
    const start = this.looksFirst ? this.firstStart(text, 0, 0) : 0;
    if (start < 0) return 0;
    const status = this.reader.read(text, 0, this.startAt(text, start), length, 0, this.capacity);
    if (status === Pcre2.ERROR_NOMATCH) return 0;
    return status > 0 && core().request[Request.START] > length ? status : -1;
  }

  triesOnce(options: number): boolean {
    return ((options | this.anchoring) & ANCHORED) !== 0;
  }

  /** Whether it may pass over starts by what follows them. */
  maySkip(options: number): boolean {
    return ((options | this.anchoring) & (ANCHORED | Open.END)) === 0;
  }

  /** What the string itself tells, by the first character or by the clue in a line: the first start to try, or -1. */
  firstStart(subject: Subject, from: number, options: number): number {
    const length = lengthOf(subject);
    if (this.triesOnce(options))
      return from === length || mayHold(this.openers, unitOf(subject, from)) ? from : -1;
    const { lookout } = this;
    const hasClue = lookout !== undefined && length <= windowSizes.line && (options & Open.END) === 0;
    return hasClue ? lookout.nextStart(subject as string, from) : from;
  }

  private startAt(subject: Subject, position: number): number {
    return this.mindsPairs ? characterStart(subject, position) : position;
  }

  /**
   *     skip to the next start that the clue allows, and read a piece from there
   *     while the engine runs off the piece: go on from the first start that it has not ruled out
   */
  private readPieces(subject: Subject, from: number, options: number): number {
    if (!this.mayCut) return GAVE_UP;
    const length = lengthOf(subject);
    const maySkip = this.maySkip(options);
    const lookout = maySkip && this.lookout?.pays ? this.lookout : undefined;
    let start = maySkip ? Math.max(from, length - this.tail) : from;
    let { size } = this;
    for (let floor = start; start - floor <= MOST_STARTS && size <= windowSizes.piece; size *= 4) {
      if (lookout !== undefined) {
        const { found } = lookout;
        floor = start = lookout.skip(subject as string, start);
        if (start < 0) return Pcre2.ERROR_NOMATCH;
        if (!lookout.pays) break;
        if (lookout.found !== found) size = lookout.unitsAround(start);
      }
      const end = Math.min(start + size, length);
      // The end of a stream's part is for the windows, which can tell what is partial.
      if (length - end < 4 && (options & Open.END) !== 0) break;
      const status = this.reader.read(subject, from, this.startAt(subject, start), end, options, 1);
      if (status > 0) return status;
      const stop = core().request[Request.START];
      const isCutShort = status === Pcre2.ERROR_NOMATCH && stop >= end && end < length;
      if (!isCutShort && status !== Pcre2.ERROR_PARTIAL && status !== Status.RAN_OFF_BEGIN) return status;
      start = Math.min(stop, end);
    }
    return GAVE_UP;
  }
}

/** One of the matches that the latest direct search has found, by the words before its record. */
export function directHit(offset: number): Hit {
  return hitAt(((core().direct + Layout.DIRECT_RECORDS) >> 2) + offset);
}

/** Whether only the windows know how to cut a subject for a pattern. */
function noticesPieces(program: Program): boolean {
  const { features, options } = program.facts;
  const uncuttable = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN;
  return (
    (features & uncuttable) !== 0 ||
    (options & (Pcre2.FIRSTLINE | Pcre2.ENDANCHORED)) !== 0 ||
    knowsCrlf(program)
  );
}
