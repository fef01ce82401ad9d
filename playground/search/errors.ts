// Turns the library's errors, which speak of options and offsets, into the page's problems.
import { type LimitName, PCRELimitError, PCRESyntaxError } from 'pcre2js';
import { type Outcome, type Place, type Problem, ProblemError } from './problem.js';

const LIMITS: Record<LimitName, string> = {
  match:
    'The search gave up: there are too many ways to try on this text. ' +
    'A possessive repeat such as a++, or an atomic group (?>…), leaves fewer.',
  depth: 'The search gave up: it nested too deeply, as when a group calls itself without moving on.',
  heap: 'The search gave up: it needs too much memory on this text.',
  timeout: 'The search gave up: it took too long.',
  size: 'The pattern is too large to compile.',
};

export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return { message: error.message, place: error.place };
  if (error instanceof PCRELimitError) return { message: LIMITS[error.limit] };
  return { message: error instanceof Error ? error.message : String(error) };
}

export function attempt<Result>(action: () => Result): Outcome<Result> {
  try {
    return { result: action() };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

/** Runs an action whose syntax errors lie in one field. */
export function blaming<Result>(
  field: Place['field'],
  action: () => Result,
  offsetOf = (error: PCRESyntaxError) => error.offset,
): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    throw new ProblemError(error.reason, { field, offset: offsetOf(error) });
  }
}
