// Runs on every host.

/**
 * The functions that a host can be asked to call.
 * @typedef {typeof import('../workloads/probe.mjs') & typeof import('../idioms/probe.mjs') &
 *   typeof import('../programs/probe.mjs')} Probes
 */
/** @typedef {{ result: unknown } | { error: string }} Answer */

/**
 * Only the module that is asked for is loaded, so that a cold start finds nothing warm.
 * @type {Record<keyof Probes, () => Promise<Partial<Probes>>>}
 */
const MODULES = {
  timeWorkload: () => import('../workloads/probe.mjs'),
  timeIdiom: () => import('../idioms/probe.mjs'),
  timeColdStart: () => import('../programs/probe.mjs'),
  timeWarmPass: () => import('../programs/probe.mjs'),
};

/**
 * Calls a probe once for each list of arguments.
 * @param {string} request The JSON of its name and those lists.
 * @returns {Promise<string>} The JSON of an `Answer` for each.
 */
export async function answer(request) {
  /** @type {unknown} */
  const parsed = JSON.parse(request);
  const [name, calls] = /** @type {[keyof Probes, unknown[][]]} */ (parsed);
  /** @type {Answer[]} */
  const answers = [];
  for (const args of calls) {
    try {
      const probe = /** @type {(...args: unknown[]) => unknown} */ ((await MODULES[name]())[name]);
      answers.push({ result: await probe(...args) });
    } catch (error) {
      answers.push({ error: String(error) });
    }
  }
  return JSON.stringify(answers);
}
