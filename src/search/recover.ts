import { PCRELimitError, PCRESyntaxError } from '../core/errors.js';
import { restartCore } from './idle.js';
import { CalloutException } from './meter.js';
import type { Workspace } from './workspace.js';

/** The error to report for an exception from a search. One that unwound the core leaves it unfit for use. */
export function recover(error: unknown, space: Workspace): unknown {
  if (error instanceof CalloutException) return error.cause;
  if (error instanceof PCRELimitError || error instanceof PCRESyntaxError) return error;
  if (space.depth === 0) restartCore();
  return error instanceof RangeError
    ? new PCRELimitError('depth', "the host's call stack is exhausted", { cause: error })
    : error;
}
