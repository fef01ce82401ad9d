// Where a search reads little, the way to generated code and back is most of the work. So such searches have a short
// way of their own, which declines as soon as anything is out of the ordinary. The only option is `ANCHORED`.
import { Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { lengthOfText } from '../core/text.js';
import type { PlainCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import { type Limits, ORDINARY_STEPS, STEPS_PER_ATTEMPT } from './limits.js';
import { NO_MATCH, UNDECIDED } from './options.js';
import type { CopyWindow } from './window.js';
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
export function searchLine(code: PlainCode, text: string, from: number, options: number): number {
  const space = workspace();
  offerLine(space, text, code.readsSurrogates);
  const status = run(code, from, options, 1);
  return status === 1 ? space.lineRecord >> 2 : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
}

/** Writes the records of all matches from `lineRecord` on, and gives their number or `UNDECIDED`. */
export function searchLineToEnd(code: PlainCode, text: string, recordWords: number): number {
  offerLine(workspace(), text, code.readsSurrogates);
  const status = run(code, 0, 0, (LINE_RECORD_WORDS / recordWords) | 0);
  if (status === Pcre2.ERROR_NOMATCH) return 0;
  return status > 0 && core().request[Request.START] > lengthOfText(text) ? status : UNDECIDED;
}

/** Searches the part of a longer string that lies around `from`. A record, `NO_MATCH` or `UNDECIDED`. */
export function searchExcerpt(
  searcher: { readonly program: Program },
  code: PlainCode,
  text: string,
  from: number,
  options: number,
): number {
  const { program } = searcher;
  const space = workspace();
  const { excerpt } = space;
  // A loop over all matches is better served by windows and by reading ahead, and so is a match near the end.
  const scans = options === 0 && !code.isAnchored;
  if (scans && (space.readAhead.awaits(searcher, from) || code.skipsToEnd)) return UNDECIDED;
  if (program.appetite > windowSizes.excerpt || (excerpt.turnTo(text, from, searcher) && scans))
    return UNDECIDED;

  const { window } = excerpt;
  for (let leastEnd = from + 1; program.appetite <= windowSizes.excerpt; leastEnd = window.end + 1) {
    const hasMoved = excerpt.cover(text, from, leastEnd, program, code.readsSurrogates);
    const isOpen = window.end < lengthOfText(text);
    if (space.briefWindow !== window) prepare(space, window, isOpen);
    else if (hasMoved) window.offer(window.start > 0, isOpen);
    const status = run(code, from, options, 1);
    if (status === 1) return space.lineRecord >> 2;
    if (status === Pcre2.ERROR_NOMATCH) {
      if (!isOpen || core().request[Request.START] < window.end) return NO_MATCH;
    } else if (status !== Pcre2.ERROR_PARTIAL || !isOpen) break;
    program.appetite = Math.max(program.appetite, 4 * (window.end - from));
  }
  return UNDECIDED;
}

function offerLine(space: Workspace, text: string, validUtf: boolean): void {
  const line = space.windows.onLine(text, validUtf);
  if (space.briefWindow !== line) prepare(space, line, false);
  core().request[Request.END] = line.addressOf(line.end);
}

function run({ routine }: PlainCode, from: number, options: number, capacity: number): number {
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
