import { runInNewContext } from 'node:vm';
import { timed } from './statistics.mjs';

/**
 * Times `work`, or stops it after `limitMs` and gives undefined. Stopping skips `finally` blocks, so it is for
 * rivals only: our own long runs go in a child process.
 * @template Result
 * @param {number} limitMs
 * @param {() => Result} work
 */
export function timedWithin(limitMs, work) {
  /** @type {{ result: Result, ms: number } | undefined} */
  let outcome;
  try {
    runInNewContext('run()', { run: () => (outcome = timed(work)) }, { timeout: limitMs });
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  }
  return outcome;
}
