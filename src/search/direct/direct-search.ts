// Where a search reads little, the way to an engine and back is most of its work. A direct search is one call of the
// engine, or a few on a long subject. It works in a small fixed space, and gives up as soon as it would need more.
import { Direct, Layout, Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { mayHold, type RoughSet } from '../../core/rough-set.js';
import { Status } from '../../core/status.js';
import { readsInPlace } from '../../core/string-builtins.js';
import { jitSwitches } from '../../jit/switches.js';
import { Reading, type Traits, UNBOUNDED, Variant } from '../../jit/traits.js';
import type { Program } from '../../patterns/program.js';
import { isWorthCompiling } from '../../patterns/tiering.js';
import { ANCHORED } from '../options.js';
import { Hit, NO_MATCH, type Outcome } from '../outcome.js';
import type { SearchSettings } from '../settings.js';
import { cutAfter, cutBefore, lengthOf, startFor, type Subject, unitOf } from '../subject.js';
import { windowSizes } from '../windows/sizes.js';
import { workspace } from '../workspace.js';
import { Lookout } from './lookout.js';
import { CopyReader, InPlaceReader, type Reader, WarmingReader } from './readers.js';

const KNOWN_OPTIONS = ANCHORED | Pcre2.NOTBOL | Pcre2.NOTEOL | Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART;
const GAVE_UP = Status.NO_CODE;

/** A search that has to try more start positions than this is faster in windows. */
const MOST_STARTS = 256;
/** Searches that read more units than this are faster on a copy, where they use vectors. */
const IN_PLACE_UNITS = 64;
/** So many searches that would be faster on the other reading pay for its code. */
const MISFITS = 20_000;
/** From so many matches in a row on, a loop over them is faster in windows, which read ahead. */
const LONG_LOOP = 64;

/** Whether the limits leave room for all that a direct search may take, and nobody could see it start again. */
export function allowsDirectSearch({ program, limits, callout }: SearchSettings): boolean {
  const allowsWork =
    limits.steps(0) >= Direct.STEPS && limits.depth >= Direct.STEPS && limits.heapKib >= Direct.HEAP_KIB;
  return allowsWork && callout === undefined && program.recordWords <= Direct.RECORD_WORDS;
}

export class DirectSearch {
  // What the tier decides.
  private reader: Reader | undefined = undefined;
  private isWarming = true;
  private openers: RoughSet;
  private isAnchored: boolean;
  private tail = UNBOUNDED;
  private lookout: Lookout | undefined = undefined;
  private readsAhead = false;

  /** A moving average of the units that a search reads, and the searches since the reader was chosen that it did not suit. */
  private reads = 0;
  private misfits = 0;
  /** Where the latest match in a long subject ended, and how many before it each began where the last had ended. */
  private loopEnd = 0;
  private loopLength = 0;

  constructor(private readonly settings: SearchSettings) {
    const { program } = settings;
    this.openers = openersFor(program, program.facts.openers);
    this.isAnchored = program.isAnchoredUnder(0);
  }

  /** Undefined if it has given up. */
  search(subject: Subject, from: number, options: number): Outcome | undefined {
    if ((options & ~KNOWN_OPTIONS) !== 0) return undefined;
    const length = lengthOf(subject);
    const triesOnce = this.isAnchored || (options & ANCHORED) !== 0;
    if (triesOnce && from < length && !mayHold(this.openers, unitOf(subject, from))) return NO_MATCH;

    if (this.isWarming) this.noticeTier(triesOnce ? 0 : length - from);
    const origin = startFor(this.settings.program, subject, from);
    const status =
      length <= windowSizes.line
        ? this.readWhole(subject, origin, options, triesOnce, 1)
        : this.readPieces(subject, origin, options, triesOnce);
    if (status < 0) return status === Pcre2.ERROR_NOMATCH ? NO_MATCH : undefined;
    return directHit(0);
  }

  /** The number of all matches in a short string, which `directHit` then gives. Undefined if it has given up. */
  searchAll(text: string): number | undefined {
    const length = lengthOf(text);
    if (!this.readsAhead || length > windowSizes.piece) return undefined;
    const capacity = (Direct.RECORD_WORDS / this.settings.program.recordWords) | 0;
    const status = this.readWhole(text, 0, 0, false, capacity);
    if (status === Pcre2.ERROR_NOMATCH) return 0;
    return status > 0 && core().request[Request.START] > length ? status : undefined;
  }

  private readWhole(
    subject: Subject,
    from: number,
    options: number,
    triesOnce: boolean,
    capacity: number,
  ): number {
    const { lookout } = this;
    const length = lengthOf(subject);
    const start = lookout === undefined || triesOnce ? from : lookout.nextStart(subject as string, from);
    if (start < 0 || start > length) return Pcre2.ERROR_NOMATCH;
    return this.read(subject, 0, from, start, length, options, capacity);
  }

  /**
   *     skip to the next start that the clue allows, and read a piece from there
   *     while the engine runs off the piece: go on from the first start that it has not ruled out
   */
  private readPieces(subject: Subject, from: number, options: number, triesOnce: boolean): number {
    const { program, clock } = this.settings;
    const length = lengthOf(subject);
    // The host's search cannot be interrupted.
    const lookout = !triesOnce && clock === undefined && this.lookout?.pays() ? this.lookout : undefined;
    if (noticesPieces(program) || (lookout === undefined && this.prefersWindows(from, triesOnce)))
      return GAVE_UP;

    let start = triesOnce || typeof subject !== 'string' ? from : Math.max(from, length - this.tail);
    let size = Math.max(windowSizes.least, 2 * this.reads);
    for (let floor = start; start - floor <= MOST_STARTS; size *= 4) {
      let reached = start;
      if (lookout !== undefined) {
        const { found } = lookout;
        floor = lookout.nextStart(subject as string, start);
        if (floor < 0 || floor > length) return Pcre2.ERROR_NOMATCH;
        if (lookout.found !== found) {
          lookout.notePassed(floor - start);
          if (!lookout.pays()) break;
          size = Math.max(windowSizes.least, 2 * this.reads);
        }
        start = floor;
        reached = Math.max(start, lookout.found + lookout.clue.text.length);
      }
      const margin = program.hasUnboundedLookbehind ? size : program.reach;
      const first = start > margin ? cutBefore(subject, start - margin) : 0;
      const end = length - reached > size ? cutAfter(subject, reached + size) : length;
      if (end - first > windowSizes.piece) break;

      const status = this.read(
        subject,
        first,
        from,
        start,
        end,
        end < length ? options | Open.END : options,
        1,
      );
      if (status > 0) {
        this.loopEnd = directHit(0).end;
        return status;
      }
      const stop = core().request[Request.START];
      const isCutShort = status === Pcre2.ERROR_NOMATCH && end < length && stop >= end;
      if (!isCutShort && status !== Pcre2.ERROR_PARTIAL && status !== Status.RAN_OFF_BEGIN) return status;
      start = Math.min(stop, end);
    }
    this.noteRead(Direct.UNITS);
    return GAVE_UP;
  }

  /** Whether searches have been reading too much, or this one belongs to a long loop over matches. */
  private prefersWindows(from: number, triesOnce: boolean): boolean {
    if (this.reads > MOST_STARTS) {
      this.reads -= this.reads >> 5;
      return true;
    }
    if (triesOnce) return false;
    this.loopLength = from >= this.loopEnd && from <= this.loopEnd + 2 ? this.loopLength + 1 : 0;
    return this.loopLength >= LONG_LOOP || workspace().readAhead.awaits(this.settings, from);
  }

  private read(
    subject: Subject,
    first: number,
    from: number,
    start: number,
    end: number,
    options: number,
    capacity: number,
  ): number {
    const { reader, settings } = this;
    if (reader === undefined) return GAVE_UP;
    settings.tier.used = true;
    const status = reader.read(
      subject,
      first,
      from,
      startFor(settings.program, subject, start),
      end,
      options,
      capacity,
    );
    const scans = !this.isAnchored && (options & ANCHORED) === 0;
    if (status > 0) this.noteRead(directHit(0).end - start);
    else this.noteRead(status === GAVE_UP ? MOST_STARTS : scans ? end - start : 0);
    return status;
  }

  private noteRead(units: number): void {
    this.reads += (units - this.reads) >> 3;
    const suits = this.reads <= IN_PLACE_UNITS === this.reader instanceof InPlaceReader;
    if (!suits && ++this.misfits === MISFITS && !this.isWarming) this.chooseCode(true);
  }

  /** Stays on the interpreter until the pattern has code, or has earned some. */
  private noticeTier(unitsAhead: number): void {
    const { engine, program, tier } = this.settings;
    const hasCode = tier.has(Reading.UNITS) || tier.has(Reading.IN_PLACE);
    if (engine === 'auto' && !hasCode && !program.prefersJit && !isWorthCompiling(tier, 0)) {
      this.reader ??= new WarmingReader(tier);
      return;
    }
    if (this.reader === undefined) this.reads = Math.min(unitsAhead, MOST_STARTS);
    this.chooseCode(!hasCode || jitSwitches.alwaysInPlace);
    this.isWarming = false;
  }

  /** @param mayCompile Whether a reading that suits better than the one with code is worth its own. */
  private chooseCode(mayCompile: boolean): void {
    const { engine, program, tier } = this.settings;
    const traits = engine === 'interpreter' ? undefined : tier.analyse();
    this.misfits = 0;
    this.reader = traits && this.readerOfCode(traits, mayCompile);
    if (traits !== undefined && this.reader !== undefined) {
      this.openers = openersFor(program, traits.openers);
      this.isAnchored ||= traits.isAnchored;
      this.tail = traits.tail;
      this.readsAhead = traits.readsAhead;
      if (traits.clue !== undefined && !program.spec.isForBytes) this.lookout ??= new Lookout(traits.clue);
    } else if (
      engine !== 'jit' &&
      !program.prefersJit &&
      (traits === undefined || tier.refusal !== undefined)
    ) {
      this.reader = new CopyReader(tier.interpreted, program.utf);
    }
  }

  private readerOfCode(traits: Traits, mayCompile: boolean): Reader | undefined {
    const { program, tier } = this.settings;
    if (traits.firstVariant !== Variant.FAST) return undefined;
    const suitsInPlace = jitSwitches.alwaysInPlace || (this.reads <= IN_PLACE_UNITS && readsInPlace());
    const canBeInPlace = traits.readsAlone && !program.spec.isForBytes && !tier.isSaved;
    const isInPlace = mayCompile
      ? canBeInPlace && suitsInPlace
      : tier.has(Reading.IN_PLACE) && (suitsInPlace || !tier.has(Reading.UNITS));
    const inPlace = isInPlace ? tier.routine(Reading.IN_PLACE, Variant.FAST) : undefined;
    if (inPlace !== undefined) return new InPlaceReader(inPlace);
    const routine = tier.routine(Reading.UNITS, Variant.FAST);
    return routine && new CopyReader(routine, traits.readsSurrogates);
  }
}

/** One of the matches that the latest direct search has found, by the words before its record. */
export function directHit(offset: number): Hit {
  const { words, direct } = core();
  return new Hit(words, ((direct + Layout.DIRECT_RECORDS) >> 2) + offset, false);
}

/** A search of UTF-8 moves its start past the rest of a character. */
function openersFor(program: Program, openers: RoughSet): RoughSet {
  return program.readsUtf8 ? openers.with(-1, 1) : openers;
}

/** Whether only the windows know how to cut a subject for a pattern. */
function noticesPieces({ facts: { features, options } }: Program): boolean {
  const uncuttable = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION | Uses.SCAN;
  return (features & uncuttable) !== 0 || (options & (Pcre2.FIRSTLINE | Pcre2.ENDANCHORED)) !== 0;
}
