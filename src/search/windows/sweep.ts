import { Cut, Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import type { Program } from '../../patterns/program.js';
import { beforeMore, MAY_GO_ON, OPEN } from '../options.js';
import type { SearchSettings } from '../settings.js';
import {
  advanceIndex,
  characterStart,
  isUtf8,
  lengthOf,
  splitsCharacter,
  startOfFlags,
  type Subject,
  unitScale,
} from '../subject.js';
import { skipContinuations, Utf8Window } from './utf8-window.js';
import type { Span, Window } from './window.js';
import { windowSizes } from './sizes.js';
import type { Reader } from './windows.js';
import type { Workspace } from '../workspace.js';

/** Roughly what it takes to copy a unit. */
const SCAN_NANOSECONDS = 0.2;

/** One search, as it is asked for. */
export interface Input {
  readonly settings: SearchSettings;
  readonly space: Workspace;
  readonly subject: Subject;
  readonly from: number;
  /** Where `\G` holds. It is `from`, unless the search is being taken up again. */
  readonly origin: number;
  readonly options: number;
  /** The most records that are of use. */
  readonly capacity: number;
}

/** An engine, with what it carries from one window to the next. It counts in units of UTF-16. */
export interface Runner extends Reader {
  /** The units before an attempt that it is given, unless it asks for more. */
  readonly margin: number;
  /** It makes no attempt further than this from the subject's end. */
  readonly tail: number;
  /** Runs the request, and gives the number of records written or a negative status. */
  run(window: Window): number;
}

/** Where the part of a subject begins that attempts from `position` on can read, going back `margin` units. */
function reachBack({ facts }: Program, subject: Subject, position: number, margin: number): number {
  const start = position > margin ? position - margin : 0;
  return facts.features & Uses.GRAPHEME ? startOfFlags(subject, start) : start;
}

/** Moves a window over the subject, until an engine ends for another reason than an edge. */
export class Sweep implements Span {
  floor = 0;
  start = 0;
  next: number;
  leastEnd = 0;
  end = 0;
  /** Whether an engine has run with an edge of the window open. */
  wasCut = false;
  private readonly length: number;
  /** How far the window is to reach back from `next`, and ahead. */
  private margin = 0;
  private size: number;
  /** Of the fragments of UTF-8 that are empty, only that at the start of the search gets an attempt. */
  private isAtStart: boolean;

  /** @param isWhole Whether the window is to be the whole subject, as it is for any line. */
  constructor(
    private readonly input: Input,
    private readonly isWhole: boolean,
  ) {
    this.length = lengthOf(input.subject);
    this.isWhole ||= this.length <= windowSizes.line;
    this.size = Math.max(windowSizes.least, input.settings.appetite);
    this.isAtStart = input.from === input.origin;
    this.next = input.from;
    if (this.isAtStart) this.passContinuations();
    else if (isUtf8(input.subject) && input.origin >= 0 && splitsCharacter(input.subject, input.origin)) {
      const start = skipContinuations(input.subject, input.origin);
      this.floor = Math.min(this.next, start);
      this.isAtStart = this.next === start;
    }
  }

  /**
   * Gives the number of records written, or a negative status. Called again, it takes up where it stopped.
   * A partial match begins at the request's start.
   */
  run(runner: Runner): number {
    const { subject, options, settings } = this.input;
    const scale = unitScale(subject);
    if (this.length - this.next > scale * runner.tail) this.skipTo(this.length - scale * runner.tail);
    this.margin = Math.max(this.margin, scale * runner.margin);
    this.leastEnd = this.next + 1;
    for (;;) {
      const window = this.cover(runner);
      const { next } = this;
      const status = this.runOn(window, runner);
      if (status > 0) return status;

      const isOver = status === Pcre2.ERROR_NOMATCH || status === Pcre2.ERROR_PARTIAL;
      const ranOffEnd = isOver && (status === Pcre2.ERROR_PARTIAL || this.next === window.end);
      if (window.cuts & Cut.END && isOver && !settings.program.isAnchoredUnder(options))
        this.leaveFragment(window);
      else if (ranOffEnd && window.end < this.length && !(window.cuts & Cut.END)) this.growAhead(window);
      else if (status === Status.RAN_OFF_BEGIN && window.start > 0) this.growBack(window);
      else return ranOffEnd && window.end === this.length ? this.endAtEnd(status) : status;
      if (settings.clock?.hasExpired(SCAN_NANOSECONDS * (this.next - next))) return Status.TIMEOUT;
    }
  }

  private runOn(window: Window, runner: Runner): number {
    const { subject, options, settings, space } = this.input;
    const isEmpty = window.cuts & Cut.BEGIN && window.start === window.end;
    const missesEnd = window.cuts & Cut.END && (options | settings.program.facts.options) & Pcre2.ENDANCHORED;
    if ((isEmpty && !this.isAtStart) || missesEnd) return Pcre2.ERROR_NOMATCH;
    this.openRequest(window);
    const status = runner.run(window);
    const isDecodedHit = status > 0 && window instanceof Utf8Window;
    if (isDecodedHit) convertRecords(window, status, settings.program.recordWords);

    const stop = isDecodedHit ? this.next : window.toSubject(core().request[Request.START]);
    const hasScannedAll = status === Pcre2.ERROR_NOMATCH && !settings.program.isAnchoredUnder(options);
    space.windows.recogniser.noteWork((hasScannedAll ? window.end : stop) - this.next);
    if (stop > this.next)
      this.next = advanceIndex(subject, Math.min(stop, window.end) - 1, settings.program.utf);
    return status;
  }

  /** In a stream, to have found nothing so far is to have a partial match that is empty. */
  private endAtEnd(status: number): number {
    core().request[Request.START] = this.next;
    return this.input.options & Open.END ? Pcre2.ERROR_PARTIAL : status;
  }

  private skipTo(position: number): void {
    const { subject, settings } = this.input;
    const start = settings.program.stepsOverPairs ? characterStart(subject, position) : position;
    this.next = Math.max(this.next, start);
    this.isAtStart = false;
  }

  private leaveFragment(window: Window): void {
    this.floor = this.next = window.end + 1;
    this.isAtStart = false;
    this.passContinuations();
    this.leastEnd = this.next + 1;
  }

  /** To a search that starts there, the rest of a character is as invalid as any stray byte. */
  private passContinuations(): void {
    const { subject } = this.input;
    const next = isUtf8(subject) ? skipContinuations(subject, this.next) : this.next;
    if (next > this.next) this.floor = this.next = next;
  }

  /** What an attempt has read is read again, so the window at least doubles that. */
  private growAhead(window: Window): void {
    const { settings, space, from, capacity } = this.input;
    // A loop over matches counts as one search.
    const read = Math.max(window.end - from, capacity > 1 ? space.windows.copied : 0);
    const wanted = Math.min(4 * read, windowSizes.most);
    settings.appetite = Math.max(settings.appetite, wanted);
    this.size = Math.max(this.size, wanted, 2 * (window.end - this.next));
    this.leastEnd = this.next + this.size;
  }

  private growBack(window: Window): void {
    this.margin = 4 * Math.max(this.margin, this.next - window.start);
    this.size = Math.max(this.size, window.end - this.next);
  }

  private cover(runner: Runner): Window {
    const { subject, settings, space } = this.input;
    const { windows } = space;
    this.placeSpan();
    const { copied } = windows;
    // Bytes cost less as they are, however few of them a search reads.
    const end = typeof subject === 'string' ? this.end : this.length;
    const isAtLength = Math.max(end - this.next, copied) >= windowSizes.narrow;
    const window = windows.cover(subject, this, runner, isAtLength && runner.prefersBytes?.() === true);
    // A search that has to copy tries to do with less than the last.
    if (windows.copied > copied) settings.appetite -= settings.appetite >> 2;
    return window;
  }

  private placeSpan(): void {
    const { subject, settings } = this.input;
    const { floor, next, length } = this;
    this.start = this.isWhole
      ? floor
      : Math.max(floor, reachBack(settings.program, subject, next, this.margin));
    // The margin is copied again at each move, so the window reaches at least as far ahead.
    this.end = this.isWhole ? length : Math.min(length, next + Math.max(this.size, next - this.start));
    this.leastEnd = this.isWhole ? length : Math.min(length, this.leastEnd);
  }

  private openRequest(window: Window): void {
    const { origin, options, capacity, space, settings } = this.input;
    const { recordWords } = settings.program;
    const { cuts } = window;
    const hasMoreBefore = window.start > 0;
    const hasMoreAfter = window.end < this.length;
    const opensBegin = !(cuts & Cut.BEGIN) && (hasMoreBefore || (options & Open.BEGIN) !== 0);
    const opensEnd = !(cuts & Cut.END) && (hasMoreAfter || (options & MAY_GO_ON) !== 0);
    this.wasCut ||= (opensBegin && hasMoreBefore) || (opensEnd && hasMoreAfter);
    const bits = (hasMoreAfter || options & Open.END ? beforeMore(options) : options) & ~OPEN;
    const results = space.reserveResults(recordWords);
    window.offer(opensBegin, opensEnd);

    const { request } = core();
    request[Request.FROM] = window.toEngine(origin);
    request[Request.START] = request[Request.SCAN] = window.toEngine(this.next);
    request[Request.OPTIONS] = cuts === 0 ? bits : optionsInFragment(bits, cuts);
    request[Request.RESULTS] = results;
    request[Request.CAPACITY] = capacity === 1 ? 1 : Math.min(capacity, space.resultWords / recordWords);
    request[Request.MARK] = 0;
  }
}

/** No line begins or ends at invalid UTF-8, and no match is partial before it. */
function optionsInFragment(options: number, cuts: number): number {
  const atBegin = options | cuts | (cuts & Cut.BEGIN ? Pcre2.NOTBOL : 0);
  return cuts & Cut.END ? (atBegin | Pcre2.NOTEOL) & ~(Pcre2.PARTIAL_HARD | Pcre2.PARTIAL_SOFT) : atBegin;
}

function convertRecords(window: Window, count: number, recordWords: number): void {
  const { words, request } = core();
  const first = request[Request.RESULTS] >> 2;
  for (let record = first; record < first + count * recordWords; record += recordWords) {
    for (let at = record; at < record + recordWords - 1; at += 2) {
      if (words[at] < 0) continue;
      words[at] = window.toSubject(words[at]);
      words[at + 1] = window.toSubject(words[at + 1]);
    }
  }
}
