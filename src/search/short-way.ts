// Where a search reads little, the way to generated code and back is most of the work. So such searches have a short
// way of their own, which declines as soon as anything is out of the ordinary.
import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { lengthOfText } from '../core/text.js';
import type { Shortcuts } from '../jit/shortcuts/shortcuts.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import type { Routine } from '../patterns/routine.js';
import { type Limits, ORDINARY_STEPS, STEPS_PER_ATTEMPT } from './limits.js';
import { NO_MATCH, Own, UNDECIDED } from './options.js';
import { characterStart } from './subject.js';
import type { CopyWindow } from './window.js';
import { windowSizes } from './window-sizes.js';
import { cannotOpen, isRuledOut, searchLineWithoutCopy, searchWithoutCopy } from './without-copy.js';
import { INITIAL_STACK_BYTES, LINE_RECORD_WORDS, type Workspace, workspace } from './workspace.js';

const STINT = 4096;
const LONGEST_REACH = 256;
const KNOWN_OPTIONS = Pcre2.ANCHORED | Own.EXISTENCE;

/** Whether the short way has room for all that it may take. */
export function allowsShortWay(program: Program, limits: Limits): boolean {
  const allowsWork = limits.steps(0) >= ORDINARY_STEPS && limits.stackBytes >= INITIAL_STACK_BYTES;
  return allowsWork && program.recordWords <= LINE_RECORD_WORDS;
}

/** One matcher's short way to one pattern's generated code. */
export class ShortWay {
  private readonly shortcuts: Shortcuts;
  private readonly readsSurrogates: boolean;
  private readonly readsAhead: boolean;
  /** Whether nothing tells the edges of an excerpt from those of any other window. */
  private readonly takesExcerpts: boolean;
  private readonly skipsToTail: boolean;

  /** @param searcher What reads ahead, if the search is left to it. */
  constructor(
    private readonly searcher: object,
    private readonly program: Program,
    readonly jit: JitCode,
    private readonly routine: Routine,
  ) {
    this.shortcuts = jit.shortcuts;
    this.readsSurrogates = jit.analysis.readsSurrogates;
    this.readsAhead = jit.analysis.readsAhead;
    this.skipsToTail = jit.analysis.tail < Infinity;
    const needsMore = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION;
    this.takesExcerpts = program.reach <= LONGEST_REACH && (program.facts.features & needsMore) === 0;
  }

  /** A record, `NO_MATCH`, `SOMEWHERE` or `UNDECIDED`. */
  search(text: string, from: number, options: number): number {
    const { program } = this;
    if ((options & ~KNOWN_OPTIONS) !== 0 || !this.isOpen()) return UNDECIDED;
    const triesOnce = (options & Pcre2.ANCHORED) !== 0 || program.triesOnce;
    return triesOnce && cannotOpen(program, text, from) ? NO_MATCH : this.searchOn(text, from, options);
  }

  /** The same for a line, from its start, which is the commonest search. It declines all else. */
  searchLine(text: string, goal: number): number {
    if (lengthOfText(text) > windowSizes.line || !this.isOpen()) return UNDECIDED;
    const record = searchLineWithoutCopy(this.shortcuts, text, goal);
    return record === UNDECIDED ? this.searchWhole(text, 0, 0) : record;
  }

  /** The number of all matches in a short string, whose records lie from `lineRecord` on. Or `UNDECIDED`. */
  searchToEnd(text: string): number {
    const length = lengthOfText(text);
    if (!this.readsAhead || length > windowSizes.excerpt || !this.isOpen()) return UNDECIDED;
    if (isRuledOut(this.shortcuts, text)) return 0;
    offerLine(workspace(), text, this.readsSurrogates);
    const status = run(this.routine, 0, 0, (LINE_RECORD_WORDS / this.program.recordWords) | 0);
    if (status === Pcre2.ERROR_NOMATCH) return 0;
    return status > 0 && core().request[Request.START] > length ? status : UNDECIDED;
  }

  /** Whether the program still has the code that this leads to. Asking counts as a use. */
  private isOpen(): boolean {
    const { program } = this;
    program.used = true;
    return program.jit === this.jit;
  }

  private searchOn(text: string, wantedFrom: number, options: number): number {
    const { program } = this;
    const from = program.stepsOverPairs ? characterStart(text, wantedFrom) : wantedFrom;
    const record = searchWithoutCopy(this.shortcuts, text, from, options);
    if (record !== UNDECIDED) return record;
    // A string is copied whole if it is a line, or not much longer than what the pattern has been reading.
    const length = lengthOfText(text);
    return length <= windowSizes.line || length <= Math.min(4 * program.appetite, windowSizes.excerpt)
      ? this.searchWhole(text, from, options & Pcre2.ANCHORED)
      : this.searchExcerpt(text, from, options & Pcre2.ANCHORED);
  }

  private searchWhole(text: string, from: number, options: number): number {
    const space = workspace();
    offerLine(space, text, this.readsSurrogates);
    const status = run(this.routine, from, options, 1);
    return status === 1 ? space.lineRecord >> 2 : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
  }

  private searchExcerpt(text: string, from: number, options: number): number {
    const { program, searcher } = this;
    const space = workspace();
    const { excerpt } = space;
    if (!this.takesExcerpts || program.appetite > windowSizes.excerpt) return UNDECIDED;
    // A loop over all matches is better served by windows and by reading ahead, and so is a match near the end.
    const scans = options === 0 && !program.triesOnce;
    if (scans && (space.readAhead.awaits(searcher, from) || this.skipsToTail)) return UNDECIDED;
    if (excerpt.turnTo(text, from, searcher) && scans) return UNDECIDED;

    const { window } = excerpt;
    for (let leastEnd = from + 1; program.appetite <= windowSizes.excerpt; leastEnd = window.end + 1) {
      const hasMoved = excerpt.cover(text, from, leastEnd, program, this.readsSurrogates);
      const isOpen = window.end < lengthOfText(text);
      if (space.briefWindow !== window) prepare(space, window, isOpen);
      else if (hasMoved) window.offer(window.start > 0, isOpen);
      const status = run(this.routine, from, options, 1);
      if (status === 1) return space.lineRecord >> 2;
      if (status === Pcre2.ERROR_NOMATCH) {
        if (!isOpen || core().request[Request.START] < window.end) return NO_MATCH;
      } else if (status !== Pcre2.ERROR_PARTIAL || !isOpen) break;
      program.appetite = Math.max(program.appetite, 4 * (window.end - from));
    }
    return UNDECIDED;
  }
}

function offerLine(space: Workspace, text: string, validUtf: boolean): void {
  const line = space.windows.onLine(text, validUtf);
  if (space.briefWindow !== line) prepare(space, line, false);
  core().request[Request.END] = line.block.address + 2 * line.end;
}

function run(routine: Routine, from: number, options: number, capacity: number): number {
  const { request } = core();
  request[Request.FROM] = request[Request.START] = request[Request.SCAN] = from;
  request[Request.OPTIONS] = options;
  request[Request.CAPACITY] = capacity;
  request[Request.FUEL] = ORDINARY_STEPS;
  return routine.run();
}

/** Fills in what one search after another can leave as it is. */
function prepare(space: Workspace, window: CopyWindow, opensEnd: boolean): void {
  const { request } = core();
  window.offer(window.start > 0, opensEnd);
  request[Request.RESULTS] = space.lineRecord;
  request[Request.STINT] = STINT;
  request[Request.CREDIT] = STEPS_PER_ATTEMPT;
  request[Request.STACK] = space.stack;
  request[Request.STACK_LIMIT] = space.stack + INITIAL_STACK_BYTES;
  space.briefWindow = window;
}
