/** A failure that the user can mend. Its message says how, so it is shown without a stack trace. */
export class SetupError extends Error {}

/**
 * Progress goes to stderr: the stdout of `npm start` belongs to the command.
 * @param {string} message
 */
export function say(message) {
  console.error(`pcre2js: ${message}`);
}

/**
 * Runs the body of a script, and ends the process if set-up fails.
 * @param {() => Promise<void>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!isMendable(error)) throw error;
    say(error.message);
    // As in grep, 1 is kept for "no match".
    process.exit(2);
  }
}

/**
 * Returns the result of the first way that works. If none does, the error gives the reason for each.
 * @template T
 * @param {Record<string, () => Promise<T>>} ways
 * @param {{ problem: string, advice: string }} failure
 * @returns {Promise<T>}
 */
export async function firstThatWorks(ways, { problem, advice }) {
  const reasons = [];
  for (const [name, attempt] of Object.entries(ways)) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      reasons.push(`  - ${name}: ${error.message.replaceAll('\n', '\n      ')}`);
    }
  }
  throw new SetupError([problem, ...reasons, advice].join('\n'));
}

/**
 * Errors of the system, such as a full disk, name their cause and their path well enough.
 * @param {unknown} error
 * @returns {error is Error}
 */
function isMendable(error) {
  return error instanceof SetupError || (error instanceof Error && 'syscall' in error);
}
