import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { Status } from '../core/status.js';
import { readMark } from '../core/strings.js';
import { lengthOfText } from '../core/text.js';
import { Reading } from '../jit/emit/target.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import type { Callout } from './callout.js';
import { isInsidePair } from './characters.js';
import type { Clock } from './clock.js';
import { type LimitOptions, Limits, searchError } from './limits.js';
import { allowsLines, searchLine } from './lines.js';
import type { SearchSettings } from './meter.js';
import { NO_MATCH, Own, PARTIAL, UNDECIDED } from './options.js';
import { recover } from './recover.js';
import { searchOnCore, searchOnInterpreter, searchOnJit } from './strategy.js';
import type { Input } from './sweep.js';
import { windowSizes } from './window-sizes.js';
import { searchWithoutCopy } from './without-copy.js';
import { workspace } from './workspace.js';

export type Engine = 'auto' | 'interpreter' | 'jit';

export interface MatcherOptions extends LimitOptions {
  readonly engine?: Engine;
  readonly callout?: Callout;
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
  readonly callout: Callout | undefined;
  /** The last mark that the latest search passed, if it found no match. */
  failureMark: string | undefined = undefined;
  /** Whether the record of the latest search with a partial option is of a partial match. */
  wasPartial = false;
  private readonly mayUseJit: boolean;
  private readonly searchesLines: boolean;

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
    this.searchesLines = clock === undefined && allowsLines(program, this.limits);
    if (program.needsJit && !this.mayUseJit) throw program.needsJitError("the engine is 'interpreter'");
    this.currentJit();
  }

  /**
   * The record of the first match from `from` on, or `NO_MATCH`.
   * @param from At most the length of `text`.
   * @param options PCRE2's for a match, and those of `Own`.
   */
  search(text: string, from: number, options: number): number {
    const { clock } = this;
    return clock === undefined
      ? this.searchNow(text, from, options)
      : this.searchOnClock(clock, text, from, options);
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
    if (lengthOfText(text) > windowSizes.line) space.windows.turnTo(text, from, this);
    const capacity = space.readAhead.want(false);
    try {
      return searchOnCore(
        { settings: this, space, text, from: this.startAt(text, from), options, capacity },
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
    if (program.jit !== undefined || (this.engine !== 'jit' && !program.needsJit)) return program.jit;
    if (program.tryForm(Reading.UNITS) === undefined) throw program.jitError();
    return program.jit;
  }

  /** A function that makes a closure pays for it on every path, so this one stands apart. */
  private searchOnClock(clock: Clock, text: string, from: number, options: number): number {
    return clock.run(() => {
      this.checkClock();
      return this.searchNow(text, from, options);
    });
  }

  /** The cheap ways come first, and each may decline. */
  private searchNow(text: string, wantedFrom: number, options: number): number {
    const { program } = this;
    const jit = this.mayUseJit ? program.jit : undefined;
    const from = this.startAt(text, wantedFrom);
    program.used = true;
    if (jit !== undefined && (options & PARTIAL) === 0) {
      let record = searchWithoutCopy(jit.shortcuts, text, from, options);
      if (record !== UNDECIDED) return record;
      const { plain } = jit;
      const isOrdinary = this.searchesLines && (options & ~(Pcre2.ANCHORED | Own.EXISTENCE)) === 0;
      if (isOrdinary && plain !== undefined && lengthOfText(text) <= windowSizes.line) {
        record = searchLine(plain, jit.analysis.readsSurrogates, text, from, options & Pcre2.ANCHORED);
        if (record !== UNDECIDED) return record;
      }
    }
    return this.searchInWindows(text, from, options);
  }

  private startAt(text: string, from: number): number {
    return this.program.stepsOverPairs && isInsidePair(text, from) ? from - 1 : from;
  }

  private searchInWindows(text: string, from: number, options: number): number {
    const { program } = this;
    const space = workspace();
    const { readAhead } = space;
    const isLong = lengthOfText(text) > windowSizes.line;
    const isKnown = isLong && space.windows.turnTo(text, from, this);
    const carriesOn = isKnown && readAhead.owner === this && readAhead.from === from && options === 0;
    if (carriesOn && readAhead.left > 0) return readAhead.take(text, program);

    // A mark points into code, which may be evicted before its record is taken.
    const capacity = readAhead.want(carriesOn && (program.facts.features & Uses.MARK) === 0);
    let status: number;
    try {
      status = this.runEngine({ settings: this, space, text, from, options, capacity });
    } catch (error) {
      throw recover(error, space);
    }
    this.wasPartial = status === Pcre2.ERROR_PARTIAL;
    if (status < 0) return this.wasPartial ? this.partialRecord(text) : this.failed(status);
    if (!isLong) return space.results >> 2;
    readAhead.hold(this, space.results >> 2, status);
    return readAhead.take(text, program);
  }

  private runEngine(input: Input): number {
    const { program } = this;
    const { options } = input;
    if (options & PARTIAL && !this.canMatchPartiallyOnJit(options)) {
      if (program.needsJit)
        throw program.needsJitError("partial matching of this kind runs on PCRE2's own code");
      return searchOnInterpreter(input, false);
    }
    // A search with callouts cannot start again, as they would be called twice.
    const cannotMove = this.mayUseJit && this.callout !== undefined;
    const jit = this.currentJit() ?? (cannotMove ? program.tryAnalyse() : undefined);
    const status = jit === undefined ? Status.NO_CODE : searchOnJit(input, jit);
    if (status !== Status.NO_CODE) return status;
    if (this.engine === 'jit' || program.needsJit) throw program.jitError();
    return searchOnInterpreter(input, this.mayUseJit && program.jitFailure === undefined);
  }

  /** PCRE2 refuses partial matching beside `ENDANCHORED`, and the interpreter says so. */
  private canMatchPartiallyOnJit(options: number): boolean {
    const { facts } = this.program;
    const isRefused = ((facts.options | options) & Pcre2.ENDANCHORED) !== 0;
    return (options & Pcre2.PARTIAL_HARD) !== 0 && !isRefused && (facts.features & Uses.SCAN) === 0;
  }

  private partialRecord(text: string): number {
    const { words, request } = core();
    const record = request[Request.RESULTS] >> 2;
    const markAt = record + this.program.recordWords - 1;
    words.fill(-1, record, markAt);
    words[record] = request[Request.START];
    words[record + 1] = lengthOfText(text);
    words[markAt] = request[Request.MARK];
    return record;
  }

  private failed(status: number): number {
    if (status !== Pcre2.ERROR_NOMATCH) throw searchError(status);
    this.failureMark = readMark(core().request[Request.MARK]);
    return NO_MATCH;
  }
}
