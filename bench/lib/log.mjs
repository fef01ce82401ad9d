/** @type {string[]} */
export const failures = [];
/** @type {string | undefined} */
let excuse;

/** @param {string} text */
export function progress(text) {
  process.stderr.write(`[${process.uptime().toFixed(0).padStart(3)} s] ${text}\n`);
}

/**
 * Records a wrong result or an error, which makes the run fail at its end, and gives the text for its cell.
 * @param {string} where
 * @param {unknown} cause
 */
export function fail(where, cause) {
  const failure = `${where}: ${cause instanceof Error ? cause.message : String(cause)}`;
  if (excuse === undefined) failures.push(failure);
  progress(`${excuse ?? 'FAILED'} ${failure}`);
  return 'FAILED';
}

/**
 * Runs work on another commit's build, whose faults and lacks are told but do not fail this run.
 * @template Result
 * @param {string} ref
 * @param {() => Promise<Result>} work
 */
export async function excused(ref, work) {
  excuse = `Left out, as it fails on ${ref}:`;
  try {
    return await work();
  } catch (error) {
    fail('all of this', error);
    return undefined;
  } finally {
    excuse = undefined;
  }
}
