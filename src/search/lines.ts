// Where a search reads little, the way to generated code and back is most of the work. So such searches have a short
// way of their own, which declines as soon as anything is out of the ordinary. The only option is `ANCHORED`.
import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { lengthOfText } from '../core/text.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import type { Routine } from '../patterns/routine.js';
import { type Limits, ORDINARY_STEPS, STEPS_PER_ATTEMPT } from './limits.js';
import { NO_MATCH, UNDECIDED } from './options.js';
import { windowSizes } from './window-sizes.js';
import { INITIAL_STACK_BYTES, LINE_RECORD_WORDS, type Workspace, workspace } from './workspace.js';

const STINT = 4096;
const LONGEST_REACH = 256;

/** Whether the short way has room for all that it may take. */
export function allowsLines(program: Program, limits: Limits): boolean {
  const allowsWork = limits.steps(0) >= ORDINARY_STEPS && limits.stackBytes >= INITIAL_STACK_BYTES;
  return allowsWork && program.recordWords <= LINE_RECORD_WORDS;
}

/** Whether nothing tells the edges of an excerpt from those of any other window. */
export function allowsExcerpts({ facts, reach }: Program): boolean {
  const needsMore = Uses.GRAPHEME | Uses.VERB | Uses.OMITTED_ALTERNATION;
  return reach <= LONGEST_REACH && (facts.features & needsMore) === 0;
}

/** A record, `NO_MATCH` or `UNDECIDED`. */
export function searchLine(
  jit: JitCode,
  routine: Routine,
  text: string,
  from: number,
  options: number,
): number {
  const space = workspace();
  space.windows.onLine(text, jit.analysis.readsSurrogates).offer(false, false);
  const status = runBriefly(space, routine, from, options, 1);
  return status === 1 ? space.lineRecord >> 2 : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
}

/** Writes the records of all matches from `lineRecord` on, and gives their number or `UNDECIDED`. */
export function searchLineToEnd(
  { recordWords }: Program,
  jit: JitCode,
  routine: Routine,
  text: string,
): number {
  const space = workspace();
  space.windows.onLine(text, jit.analysis.readsSurrogates).offer(false, false);
  const status = runBriefly(space, routine, 0, 0, (LINE_RECORD_WORDS / recordWords) | 0);
  if (status === Pcre2.ERROR_NOMATCH) return 0;
  return status > 0 && core().request[Request.START] > lengthOfText(text) ? status : UNDECIDED;
}

/** Searches the part of a longer string that lies around `from`. A record, `NO_MATCH` or `UNDECIDED`. */
export function searchExcerpt(
  searcher: { readonly program: Program },
  jit: JitCode,
  routine: Routine,
  text: string,
  from: number,
  options: number,
): number {
  const { program } = searcher;
  const space = workspace();
  const { excerpt, readAhead } = space;
  // A loop over all matches is better served by windows and by reading ahead, and so is a match near the end.
  const scans = options === 0 && !jit.shortcuts.isAnchored;
  if (scans && (readAhead.awaits(searcher, from) || jit.analysis.tail < Infinity)) return UNDECIDED;
  if (program.appetite > windowSizes.excerpt || (excerpt.turnTo(text, from, searcher) && scans))
    return UNDECIDED;

  for (let leastEnd = from + 1; program.appetite <= windowSizes.excerpt;) {
    const window = excerpt.cover(text, from, leastEnd, program, jit.analysis.readsSurrogates);
    const { start, end } = window;
    const isOpen = end < lengthOfText(text);
    window.offer(start > 0, isOpen);
    const status = runBriefly(space, routine, from, options, 1);
    if (status === 1) return space.lineRecord >> 2;
    if (status === Pcre2.ERROR_NOMATCH) {
      if (!isOpen || core().request[Request.START] < end) return NO_MATCH;
    } else if (status !== Pcre2.ERROR_PARTIAL) break;
    leastEnd = end + 1;
    program.appetite = Math.max(program.appetite, 4 * (end - from));
  }
  return UNDECIDED;
}

/** Runs on the window that has been offered, and gives the status. */
function runBriefly(
  space: Workspace,
  routine: Routine,
  from: number,
  options: number,
  capacity: number,
): number {
  if (!space.hasLineRequest) prepareForLines(space);
  const { request } = core();
  request[Request.FROM] = request[Request.START] = request[Request.SCAN] = from;
  request[Request.OPTIONS] = options;
  request[Request.CAPACITY] = capacity;
  request[Request.FUEL] = ORDINARY_STEPS;
  return routine.run();
}

function prepareForLines(space: Workspace): void {
  const { request } = core();
  request[Request.RESULTS] = space.lineRecord;
  request[Request.STINT] = STINT;
  request[Request.CREDIT] = STEPS_PER_ATTEMPT;
  request[Request.STACK] = space.stack;
  request[Request.STACK_LIMIT] = space.stack + INITIAL_STACK_BYTES;
  space.hasLineRequest = true;
}
