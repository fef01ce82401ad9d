import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { isSureToCompile } from '../core/module.js';
import { Status } from '../core/status.js';
import { Reading } from '../jit/emit/target.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import { type LimitOptions, Limits, searchError } from './limits.js';
import type { SearchSettings } from './meter.js';
import { NEEDS_EARLIER, NO_MATCH, Own, UNDECIDED, UNFINISHED } from './options.js';
import { recover } from './recover.js';
import { allowsShortWay, ShortWay } from './short-way.js';
import { type Engine, searchOnBestEngine, searchOnCore } from './strategy.js';
import { characterStart, lengthOf, type Subject } from './subject.js';
import { isLine } from './windows.js';
import { cannotOpen, searchWithoutCopy } from './without-copy.js';
import { workspace } from './workspace.js';

export interface MatcherOptions extends LimitOptions {
  readonly engine?: Engine;
  readonly callout?: Callout<never>;
}

/**
 * Searches for a program on the right engine, within limits.
 *
 * A match is given as a record: an index into the core's `words`, where there is a start and an end for each
 * group, -1 if it is unset, and then the mark. A record is good until the library is next used.
 */
export class Matcher implements SearchSettings {
  readonly engine: Engine;
  readonly limits: Limits;
  /** Present only if the pattern can call it. */
  readonly callout: Callout<never> | undefined;
  /** The last mark that the latest search passed, if it found no match. */
  failureMark: string | undefined = undefined;
  /** Whether the record of the latest search with a partial option is of a partial match. */
  wasPartial = false;
  /** It is good as long as the program keeps the code that it was made for. */
  shortWay: ShortWay | undefined = undefined;
  private readonly mayUseJit: boolean;
  private readonly takesShortWay: boolean;

  constructor(
    readonly program: Program,
    options: MatcherOptions,
    /** Matchers that share a clock share its deadline. */
    readonly clock: Clock | undefined,
  ) {
    this.engine = options.engine ?? 'auto';
    this.mayUseJit = this.engine !== 'interpreter';
    this.limits = new Limits(options, program.facts);
    this.callout = program.facts.features & Uses.CALLOUT ? options.callout : undefined;
    this.takesShortWay = this.mayUseJit && clock === undefined && allowsShortWay(program, this.limits);
    if (program.needsJit && !this.mayUseJit) throw program.needsJitError("the engine is 'interpreter'");
    if (this.engine === 'interpreter') program.codeToInterpret();
    else if (this.engine === 'jit' || (program.needsJit && !isSureToCompile())) this.currentJit();
  }

  /**
   * The record of the first match from `from` on, or `NO_MATCH`.
   * @param from At most the length of the subject.
   * @param options PCRE2's for a match, and those of `Own`.
   */
  search(subject: Subject, from: number, options: number): number {
    const { readAhead } = workspace();
    return readAhead.answers(this, subject, from, options) && this.clock === undefined
      ? readAhead.take()
      : this.searchAnew(subject, from, options);
  }

  /**
   * Takes up a search that a stream's end had stopped.
   * @param origin Where `\G` holds.
   */
  resume(subject: Subject, from: number, options: number, origin: number): number {
    return origin === from
      ? this.search(subject, from, options)
      : this.searchTheLongWay(subject, from, options, origin);
  }

  /** The number of all matches in a short string, whose records lie from `lineRecord` on. Or `UNDECIDED`. */
  searchToEnd(text: string): number {
    return this.shortWay?.searchToEnd(text) ?? UNDECIDED;
  }

  /** Drops the program's code, which must be earned again. */
  dispose(): void {
    this.shortWay = undefined;
    this.program.dispose();
  }

  /** Runs several searches under one timeout. */
  operation<Result>(searches: () => Result): Result {
    return this.clock ? this.clock.run(searches) : searches();
  }

  /** Throws if the operation in progress has run out of time. */
  checkClock(): void {
    if (this.clock?.hasExpired()) throw searchError(Status.TIMEOUT);
  }

  /** Fills in the request for the whole subject, and gives the status of another of PCRE2's matchers. */
  runOnCore(feature: string, text: string, from: number, options: number, matcher: () => number): number {
    if (this.program.needsJit) throw this.program.needsJitError(`${feature} runs on PCRE2's own code`);
    const space = workspace();
    if (!isLine(text)) space.windows.turnTo(text, from, this);
    const capacity = space.readAhead.want(false);
    const start = this.startAt(text, from);
    try {
      return searchOnCore(
        { settings: this, space, subject: text, from: start, origin: start, options, capacity },
        matcher,
      );
    } catch (error) {
      throw recover(error, space);
    }
  }

  /** The generated code that the next search is sure to run on. */
  currentJit(): JitCode | undefined {
    if (!this.mayUseJit) return undefined;
    const { program } = this;
    if (program.jit !== undefined || (this.engine !== 'jit' && !program.prefersJit)) return program.jit;
    const insists = this.engine === 'jit' || program.needsJit;
    if (program.tryForm(Reading.UNITS) === undefined && insists) throw program.jitError();
    return program.jit;
  }

  private searchAnew(subject: Subject, from: number, options: number): number {
    const { shortWay } = this;
    const record =
      shortWay !== undefined && typeof subject === 'string'
        ? shortWay.search(subject, from, options)
        : UNDECIDED;
    return record === UNDECIDED ? this.searchTheLongWay(subject, from, options, from) : record;
  }

  private searchTheLongWay(subject: Subject, from: number, options: number, origin: number): number {
    const { program, clock } = this;
    program.used = true;
    if (clock !== undefined) return this.searchOnClock(clock, subject, from, options, origin);
    const { jit } = program;
    if (this.takesShortWay && this.shortWay?.jit !== jit) {
      this.shortWay = jit?.plain && new ShortWay(this, program, jit, jit.plain);
    }
    return this.searchNow(subject, from, options, origin);
  }

  /** A function that makes a closure pays for it on every path, so this one stands apart. */
  private searchOnClock(
    clock: Clock,
    subject: Subject,
    from: number,
    options: number,
    origin: number,
  ): number {
    return clock.run(() => {
      this.checkClock();
      return this.searchNow(subject, from, options, origin);
    });
  }

  private searchNow(subject: Subject, wantedFrom: number, options: number, origin: number): number {
    const { program } = this;
    const { jit } = program;
    const from = this.startAt(subject, wantedFrom);
    if (origin !== wantedFrom) return this.searchInWindows(subject, from, options, origin);
    if (this.mayUseJit && typeof subject === 'string' && (options & UNFINISHED) === 0) {
      if ((program.triesOnce || options & Pcre2.ANCHORED) && cannotOpen(program, subject, from))
        return NO_MATCH;
      const record = jit === undefined ? UNDECIDED : searchWithoutCopy(jit.shortcuts, subject, from, options);
      if (record !== UNDECIDED) return record;
    }
    return this.searchInWindows(subject, from, options, from);
  }

  /** A search of a string never starts inside a pair that is one character to the pattern. */
  startAt(subject: Subject, from: number): number {
    return this.program.stepsOverPairs && typeof subject === 'string' ? characterStart(subject, from) : from;
  }

  private searchInWindows(subject: Subject, from: number, options: number, origin: number): number {
    const { program } = this;
    const space = workspace();
    const { readAhead } = space;
    const isLong = !isLine(subject);
    const isKnown = isLong && space.windows.turnTo(subject, from, this, (options & Own.OPEN_END) !== 0);
    const carriesOn = isKnown && readAhead.awaits(this, from) && readAhead.options === options;
    if (carriesOn && readAhead.left > 0) return readAhead.takeFrom(subject);

    // A mark points into code, which may be evicted before its record is taken.
    const mayReadAhead =
      (options & ~(Own.ALL | Pcre2.NOTEMPTY_ATSTART)) === 0 && (program.facts.features & Uses.MARK) === 0;
    const capacity = readAhead.want(carriesOn && mayReadAhead);
    let status: number;
    try {
      const input = { settings: this, space, subject, from, origin, options, capacity };
      status = searchOnBestEngine(input, this.engine, this.currentJit());
    } catch (error) {
      throw recover(error, space);
    }
    this.wasPartial = status === Pcre2.ERROR_PARTIAL;
    if (status < 0) return this.wasPartial ? this.partialRecord(subject) : this.failed(status);
    if (!isLong) return space.results >> 2;
    readAhead.hold(this, program, options, space.results >> 2, status);
    return readAhead.takeFrom(subject);
  }

  private partialRecord(subject: Subject): number {
    const record = workspace().reserveResults(this.program.recordWords) >> 2;
    const { words, request } = core();
    const markAt = record + this.program.recordWords - 1;
    words.fill(-1, record, markAt);
    words[record] = request[Request.START];
    words[record + 1] = lengthOf(subject);
    words[markAt] = request[Request.MARK];
    return record;
  }

  private failed(status: number): number {
    if (status === Status.RAN_OFF_BEGIN) return NEEDS_EARLIER;
    if (status !== Pcre2.ERROR_NOMATCH) throw searchError(status);
    this.failureMark = this.program.markAt(core().request[Request.MARK]);
    return NO_MATCH;
  }
}
