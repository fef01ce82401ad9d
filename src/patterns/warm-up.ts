import { now } from '../core/now.js';

let total = 0;

/**
 * Runs work that a pattern needs only while it is new: the JIT, and the interpreter until that has cost as much.
 * A timeout leaves it out, as a late answer is better than a false timeout.
 */
export function warmingUp<Result>(work: () => Result): Result {
  const since = now() - total;
  try {
    return work();
  } finally {
    total = now() - since;
  }
}

/** The milliseconds that all such work has taken. */
export function warmUpTime(): number {
  return total;
}
