/** @type {string[]} */
export const failures = [];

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
  failures.push(failure);
  progress(`FAILED ${failure}`);
  return 'FAILED';
}
