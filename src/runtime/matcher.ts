import { Pcre2, Request } from '../core/constants.js';
import { connectHost, core, request } from '../core/instance.js';
import { Status } from '../core/status.js';
import { readMark } from '../core/strings.js';
import type { JitPattern } from '../jit/jit-pattern.js';
import { Goal } from '../jit/shortcuts/goal.js';
import type { Callout } from './callout.js';
import type { Clock } from './clock.js';
import { needOf } from './copy.js';
import { type LimitOptions, Limits, searchError } from './limits.js';
import { allowLines, type LineSearch, UNDECIDED } from './line-search.js';
import { host, MeteredRun, type SearchSettings } from './metered-run.js';
import type { Program } from './program.js';
import { readAhead } from './read-ahead.js';
import { recover } from './recover.js';
import { NO_MATCH, openRequest, recordOfText } from './request.js';
import { runInterpreter, runJit } from './run-engine.js';
import { SHORT_LENGTH } from './subjects.js';
import { isWorthCompiling } from './tiering.js';

export type Engine = 'auto' | 'interpreter' | 'jit';

export interface MatcherOptions extends LimitOptions {
  readonly engine?: Engine;
  readonly callout?: Callout;
}

export { NO_MATCH };

/**
 * Searches for a program on the right engine, within limits.
 *
 * A match is given as a record: an index into the core's `words`, where there is a start and an end for each
 * group, -1 if it is unset, and then the mark. A record is good until the library is next used.
 */
export class Matcher implements SearchSettings {
  readonly engine: Engine;
  readonly limits: Limits;
  readonly callout: Callout | undefined;
  /** The last mark that the latest search passed, if it found no match. */
  failureMark: string | undefined = undefined;
  /** Whether the record that `searchPartial` last gave is of a partial match. */
  wasPartial = false;
  private readonly mayUseJit: boolean;
  private readonly searchesLines: boolean;

  constructor(
    readonly program: Program,
    options: MatcherOptions,
    /** Matchers that share a clock share its deadline. */
    readonly clock: Clock | undefined,
  ) {
    connectHost(host);
    this.engine = options.engine ?? 'auto';
    this.mayUseJit = this.engine !== 'interpreter';
    this.limits = new Limits(options, program.facts);
    this.callout = options.callout;
    this.searchesLines = this.mayUseJit && clock === undefined && allowLines(this.limits);
    if (program.needsJit && this.engine === 'interpreter')
      throw program.needsJitError("the engine is 'interpreter'");
    if (program.needsJit || this.engine === 'jit') this.requireJit();
    // No timeout could interrupt it.
    if (clock !== undefined && this.mayUseJit) program.warmUpJit();
  }

  /** The quick way for short subjects, once there is one. */
  get lines(): LineSearch | undefined {
    return this.searchesLines ? this.program.lines : undefined;
  }

  /**
   * The record of the first match from `from` on, or `NO_MATCH`.
   * @param from At most the length of `text`.
   * @param options PCRE2's `ANCHORED`, `ENDANCHORED`, `NOTBOL`, `NOTEOL`, `NOTEMPTY` and `NOTEMPTY_ATSTART`.
   */
  search(text: string, from: number, options: number): number {
    const continues =
      from === readAhead.from && this === readAhead.owner && options === 0 && text === readAhead.text;
    if (continues && readAhead.left > 0) return readAhead.take();
    const lines = from === 0 && options === 0 ? this.lines : undefined;
    const record = lines === undefined ? UNDECIDED : lines.search(text, Goal.PLACE);
    return record === UNDECIDED ? this.searchInFull(text, from, options, continues) : record;
  }

  /** Like `search`, for a caller that has tried `lines` itself. */
  searchInFull(text: string, from: number, options: number, continues = false): number {
    const { clock } = this;
    return clock === undefined
      ? this.searchAfresh(text, from, options, continues)
      : this.searchOnClock(clock, text, from, options, continues);
  }

  /** Runs several searches under one timeout. */
  operation<Result>(searches: () => Result): Result {
    return this.clock ? this.clock.run(searches) : searches();
  }

  /** Throws if the operation in progress has run out of time. */
  checkClock(): void {
    if (this.clock?.hasExpired()) throw searchError(Status.TIMEOUT);
  }

  /** Like `search`, with `PARTIAL_SOFT` or `PARTIAL_HARD` among the options. Only the interpreter can. */
  searchPartial(text: string, from: number, options: number): number {
    const status = this.runOnCore('partial matching', text, from, options, () =>
      core().interpret(this.program.code()),
    );
    this.wasPartial = status === Pcre2.ERROR_PARTIAL;
    return status > 0 || this.wasPartial ? request[Request.RESULTS] >> 2 : this.failed(status);
  }

  /** Fills in the request, and gives the status of one of PCRE2's own matchers. */
  runOnCore(feature: string, text: string, from: number, options: number, matcher: () => number): number {
    if (this.program.needsJit) throw this.program.needsJitError(`${feature} runs on PCRE2's own code`);
    return this.operation(() => {
      try {
        this.program.code();
        openRequest(this.program, text, from, options, needOf(this.program.utf));
        return new MeteredRun(this, text, this.limits.steps(text.length)).run(matcher);
      } catch (error) {
        throw recover(error);
      }
    });
  }

  /** The generated code that the next search is sure to run on. */
  currentJit(): JitPattern | undefined {
    if (!this.mayUseJit) return undefined;
    const { program } = this;
    return program.jit ?? (this.engine === 'jit' || program.needsJit ? this.requireJit() : undefined);
  }

  /** A function that makes a closure pays for it on every path, so this one stands apart. */
  private searchOnClock(
    clock: Clock,
    text: string,
    from: number,
    options: number,
    continues: boolean,
  ): number {
    return clock.run(() => {
      this.checkClock();
      return this.searchAfresh(text, from, options, continues);
    });
  }

  /** First come the answers that need no copy of the subject. */
  private searchAfresh(text: string, from: number, options: number, continues: boolean): number {
    this.program.used = true;
    const jit = this.currentJit() ?? this.jitIfWorthwhile(text.length - from, options);
    if (jit !== undefined) {
      const isShort = text.length <= SHORT_LENGTH;
      const { literal, screen } = jit.shortcuts;
      if (literal !== undefined && options === 0 && (isShort || literal.suitsLongSubjects))
        return recordOfText(text, literal.text, from);
      if (isShort && from === 0 && screen.rejects(text)) return NO_MATCH;
    }
    return this.searchCopy(jit, text, from, options, continues);
  }

  private searchCopy(
    jit: JitPattern | undefined,
    text: string,
    from: number,
    options: number,
    continues: boolean,
  ): number {
    const { program } = this;
    const mayMove = this.engine === 'auto' && program.jitFailure === undefined;
    let status: number;
    try {
      status =
        jit === undefined
          ? runInterpreter(this, text, from, options, mayMove)
          : runJit(jit, this, text, from, options, continues ? readAhead.wantMore() : 1);
    } catch (error) {
      throw recover(error);
    }
    if (status < 0) return this.failed(status);

    const record = request[Request.RESULTS] >> 2;
    readAhead.hold(this, text, program, record, status, continues);
    return readAhead.take();
  }

  private jitIfWorthwhile(remaining: number, options: number): JitPattern | undefined {
    if (!this.mayUseJit) return undefined;
    const scanned = options & Pcre2.ANCHORED ? 0 : remaining;
    // A search with callouts cannot start again, as they would be called twice.
    const isWorthwhile = this.callout !== undefined || isWorthCompiling(this.program, scanned);
    return isWorthwhile ? this.program.tryJit() : undefined;
  }

  private requireJit(): JitPattern {
    const { program } = this;
    const jit = program.tryJit();
    if (jit === undefined) throw program.jitError();
    return jit;
  }

  private failed(status: number): number {
    if (status !== Pcre2.ERROR_NOMATCH) throw searchError(status);
    this.failureMark = readMark(request[Request.MARK]);
    return NO_MATCH;
  }
}
