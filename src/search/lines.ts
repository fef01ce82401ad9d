// Where patterns are tried on line after line, the way to generated code and back is most of the work. So a line
// has a short way of its own, which declines as soon as anything is out of the ordinary.
import { Pcre2, Request } from '../core/constants.js';
import { core } from '../core/core.js';
import type { Program } from '../patterns/program.js';
import type { Routine } from '../patterns/routine.js';
import { type Limits, ORDINARY_STEPS, STEPS_PER_ATTEMPT } from './limits.js';
import { NO_MATCH, UNDECIDED } from './options.js';
import type { CopyWindow } from './window.js';
import { windowSizes } from './window-sizes.js';
import { INITIAL_STACK_BYTES, LINE_RECORD_WORDS, type Workspace, workspace } from './workspace.js';

/** Whether the search of a line has room for all that it may take. */
export function allowsLines(program: Program, limits: Limits): boolean {
  const allowsWork = limits.steps(0) >= ORDINARY_STEPS && limits.stackBytes >= INITIAL_STACK_BYTES;
  return allowsWork && program.recordWords <= LINE_RECORD_WORDS;
}

/** A record, `NO_MATCH` or `UNDECIDED`. The only option is `ANCHORED`. */
export function searchLine(
  routine: Routine,
  readsSurrogates: boolean,
  text: string,
  from: number,
  options: number,
): number {
  const space = workspace();
  const line = space.windows.onLine(text, readsSurrogates);
  if (!space.hasLineRequest) prepareForLines(space, line);
  const { request } = core();
  request[Request.END] = line.addressOf(line.end);
  request[Request.FROM] = request[Request.START] = request[Request.SCAN] = from;
  request[Request.OPTIONS] = options;
  request[Request.FUEL] = ORDINARY_STEPS;
  const status = routine.run();
  return status === 1 ? space.lineRecord >> 2 : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
}

function prepareForLines(space: Workspace, line: CopyWindow): void {
  const { request } = core();
  line.offer(false, false);
  request[Request.RESULTS] = space.lineRecord;
  request[Request.CAPACITY] = 1;
  request[Request.STINT] = windowSizes.line;
  request[Request.CREDIT] = STEPS_PER_ATTEMPT;
  request[Request.STACK] = space.stack;
  request[Request.STACK_LIMIT] = space.stack + INITIAL_STACK_BYTES;
  space.hasLineRequest = true;
}
