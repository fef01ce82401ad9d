// Where a search reads little, the way to an engine and back is most of its work. A direct search is one call of the
// engine, or a few on a long subject. It works in a small fixed space, and gives up as soon as it would need more.
import { Direct, Layout, Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { lengthOfText } from '../../core/text.js';
import type { Program } from '../../patterns/program.js';
import { ANCHORED, NARROWING } from '../options.js';
import { type Hit, hitAt } from '../outcome.js';
import { knowsCrlf, lengthOf, startFor, type Subject } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { Access, GAVE_UP, type Reader } from './reader.js';
import type { Screen } from './screen.js';

const LINE_OPTIONS = ANCHORED | NARROWING;
export const DIRECT_OPTIONS = LINE_OPTIONS | Open.END;

const UNCUTTABLE_USES = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN;
const UNCUTTABLE_OPTIONS = Pcre2.FIRSTLINE | Pcre2.ENDANCHORED;

/** A search that has to try more start positions than this is faster in windows. */
export const MOST_STARTS = 256;

/** One way of searching for a pattern. When its tier changes, the pilot makes another. */
export class DirectSearch {
  /** The searches that may be made before the pilot looks at one again. */
  turns = 0;
  /** The units in the first piece of a long subject. */
  size: number;
  /** If not, only the windows know how to cut a subject for it. */
  private readonly mayCut: boolean;
  /** The records that there is room for, if the engine can find several matches at once. */
  private readonly capacity: number;

  constructor(
    private readonly program: Program,
    readonly reader: Reader,
    readonly screen: Screen,
  ) {
    this.size = (reader.access === Access.IN_PLACE ? 16 : 1) * windowSizes.least;
    const { features, options } = program.facts;
    this.mayCut = !(features & UNCUTTABLE_USES || options & UNCUTTABLE_OPTIONS || knowsCrlf(program));
    const readsAhead = reader.access !== Access.INTERPRETED && screen.traits?.readsAhead;
    this.capacity = readsAhead ? (Direct.RECORD_WORDS / program.recordWords) | 0 : 0;
  }

  /**
   * Positive for a match, which `directHit` then gives. With any other status than `NOMATCH` it has given up.
   * @param start The first position that the screen has left.
   */
  search(subject: Subject, from: number, start: number, options: number): number {
    const length = lengthOf(subject);
    const isWhole = length <= windowSizes.line && (options & ~LINE_OPTIONS) === 0;
    const origin = startFor(this.program, subject, from);
    const first = startFor(this.program, subject, start);
    const status = isWhole
      ? this.reader.read(subject, 0, origin, first, length, options, 1)
      : this.readPieces(subject, origin, first, options);
    if (status < Pcre2.ERROR_NOMATCH) this.turns = 0;
    return status;
  }

  /** The number of matches, or -1 if it has given up. */
  searchAll(text: string): number {
    const length = lengthOfText(text);
    if (this.capacity === 0 || length > (this.mayCut ? windowSizes.piece : windowSizes.line)) return -1;
    const { lookout } = this.screen;
    const start = lookout?.onLines.pays ? lookout.skipInLine(text, 0) : 0;
    if (start < 0) return 0;
    const first = startFor(this.program, text, start);
    const status = this.reader.read(text, 0, 0, first, length, 0, this.capacity);
    if (status === Pcre2.ERROR_NOMATCH) return 0;
    return status > 0 && core().request[Request.START] > length ? status : -1;
  }

  /**
   *     skip to the next start that the clue allows, and read a piece from there
   *     while the engine runs off the piece: go on from the first start that it has not ruled out
   */
  private readPieces(subject: Subject, from: number, start: number, options: number): number {
    const { program, reader, screen } = this;
    if (!this.mayCut || options & ~DIRECT_OPTIONS) return GAVE_UP;
    const length = lengthOf(subject);
    const lookout = screen.lookoutInText(options);
    const mostPassed = MOST_STARTS + this.size;
    // From no units the pieces would never grow.
    let size = Math.max(this.size, 1);
    for (let floor = start; start - floor <= mostPassed && size <= windowSizes.piece; size *= 4) {
      if (lookout !== undefined) {
        const { found } = lookout;
        floor = start = lookout.skipInText(subject as string, start);
        if (start < 0) return Pcre2.ERROR_NOMATCH;
        if (!lookout.onTexts.pays) break;
        if (lookout.found !== found) size = lookout.unitsAround(start);
      }
      const end = Math.min(start + size, length);
      // The end of a stream's part is for the windows, which can tell what is partial.
      if (length - end < 4 && (options & Open.END) !== 0) break;
      const status = reader.readPiece(subject, from, startFor(program, subject, start), end, options);
      if (status > 0) return status;
      const stop = core().request[Request.START];
      const isCutShort = status === Pcre2.ERROR_NOMATCH && stop >= end && end < length;
      if (!isCutShort && status !== Pcre2.ERROR_PARTIAL && status !== Status.RAN_OFF_BEGIN) return status;
      // A copy may have taken in the rest of a character.
      start = stop > end ? stop - 1 : stop;
    }
    return GAVE_UP;
  }
}

/** One of the matches that the latest direct search has found, by the words before its record. */
export function directHit(offset: number): Hit {
  const { words, direct } = core();
  return hitAt(words, ((direct + Layout.DIRECT_RECORDS) >> 2) + offset);
}
