// Where a search reads little, the way to an engine and back is most of its work. A direct search is one call of the
// engine, or a few on a long subject. It works in a small fixed space, and gives up as soon as it would need more.
import { Layout, Open, Pcre2, Request } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import { Status } from '../../core/status.js';
import { ANCHORED } from '../options.js';
import { type Hit, hitAt, NO_MATCH, type Outcome } from '../outcome.js';
import { characterStart, lengthOf, type Subject, unitOf } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import type { Lookout } from './lookout.js';
import { Access, GAVE_UP, type Reader } from './reader.js';
import type { Screen } from './screen.js';

const PLAIN_OPTIONS = Open.END | Pcre2.NOTBOL | Pcre2.NOTEOL | Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART;
export const DIRECT_OPTIONS = ANCHORED | PLAIN_OPTIONS;

/** A search that has to try more start positions than this is faster in windows. */
export const MOST_STARTS = 256;

/** One way of searching for a pattern. When its tier changes, the pilot makes another. */
export class DirectSearch {
  /** The searches that may be made before the pilot looks at one again. */
  turns = 0;
  /** The units in the first piece of a long subject. */
  size: number;
  /** The calls that the first character has spared. */
  turnedAway = 0;
  // What each search needs of the screen. The pilot takes the two looks away while they spare too few calls.
  private openers: RoughSet | undefined = undefined;
  private lookout: Lookout | undefined = undefined;
  private readonly anchoring: number;
  private readonly mindsPairs: boolean;

  constructor(
    readonly reader: Reader,
    readonly screen: Screen,
  ) {
    this.anchoring = screen.anchoring;
    this.mindsPairs = screen.mindsPairs;
    this.size = (reader.access === Access.IN_PLACE ? 16 : 1) * windowSizes.least;
  }

  set looksFirst(looks: boolean) {
    this.openers = looks ? this.screen.openers : undefined;
    this.lookout = looks ? this.screen.lookout : undefined;
  }

  turnsAway(subject: Subject, from: number, options: number): boolean {
    const { openers } = this;
    if (openers === undefined || ((options | this.anchoring) & ~PLAIN_OPTIONS) !== ANCHORED) return false;
    if (mayOpen(openers, subject, from)) return false;
    this.turnedAway = (this.turnedAway + 1) & 0xffff;
    return true;
  }

  /** Undefined if it has given up. */
  search(subject: Subject, from: number, options: number): Outcome | undefined {
    const length = lengthOf(subject);
    const origin = this.startAt(subject, from);
    const status =
      length > windowSizes.line || (options & Open.END) !== 0
        ? this.readPieces(subject, origin, options)
        : this.readWhole(subject, origin, length, options, 1);
    if (status > 0) return directHit(0);
    if (status === Pcre2.ERROR_NOMATCH) return NO_MATCH;
    this.turns = 0;
    return undefined;
  }

  findsAllIn(text: string): boolean {
    const { capacity, mayCut } = this.screen;
    return (
      this.reader.access !== Access.INTERPRETED &&
      capacity > 0 &&
      lengthOf(text) <= (mayCut ? windowSizes.piece : windowSizes.line)
    );
  }

  /** The number of matches, or -1 if it has given up. */
  searchAll(text: string): number {
    const length = lengthOf(text);
    const status = this.readWhole(text, 0, length, 0, this.screen.capacity);
    if (status === Pcre2.ERROR_NOMATCH) return 0;
    return status > 0 && core().request[Request.START] > length ? status : -1;
  }

  private startAt(subject: Subject, position: number): number {
    return this.mindsPairs ? characterStart(subject, position) : position;
  }

  private readWhole(subject: Subject, from: number, end: number, options: number, capacity: number): number {
    const { lookout } = this;
    let start = from;
    if (lookout !== undefined && (options & ANCHORED) === 0) {
      start = lookout.nextStart(subject as string, from);
      if (start < 0) return Pcre2.ERROR_NOMATCH;
      start = this.startAt(subject, start);
    }
    return this.reader.read(subject, from, start, end, options, capacity);
  }

  /**
   *     skip to the next start that the clue allows, and read a piece from there
   *     while the engine runs off the piece: go on from the first start that it has not ruled out
   */
  private readPieces(subject: Subject, from: number, options: number): number {
    const { screen } = this;
    if (!screen.mayCut) return GAVE_UP;
    const length = lengthOf(subject);
    const maySkip = screen.maySkip(options);
    const lookout = maySkip && screen.lookout?.pays ? screen.lookout : undefined;
    let start = maySkip ? Math.max(from, length - screen.tail) : from;
    let { size } = this;
    for (
      let floor = start;
      start - floor <= MOST_STARTS + this.size && size <= windowSizes.piece;
      size *= 4
    ) {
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
      // The reader may have had more at hand than it was asked for.
      start = stop > end ? stop - 1 : stop;
    }
    return GAVE_UP;
  }
}

export function mayOpen(openers: RoughSet, subject: Subject, from: number): boolean {
  return from >= lengthOf(subject) || mayHold(openers, unitOf(subject, from));
}

/** One of the matches that the latest direct search has found, by the words before its record. */
export function directHit(offset: number): Hit {
  const { words, direct } = core();
  return hitAt(words, ((direct + Layout.DIRECT_RECORDS) >> 2) + offset);
}
