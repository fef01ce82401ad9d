import { hostProgram } from '../../scripts/lib/tools.mjs';
import { fail } from '../lib/log.mjs';
import { browserHost } from './browser.mjs';
import { processHost } from './process.mjs';

/** @typedef {import('./answer.mjs').Probes} Probes */
/** @typedef {string | undefined} Reply Undefined if time ran out. */
/**
 * @typedef {object} Host
 * @property {string} version With its name.
 * @property {(request: string, limitMs: number) => Reply | Promise<Reply>} send
 * @property {() => Promise<void>} [close]
 */

const LIMIT_SECONDS = 60;

export const OWN_DIST = new URL('../../dist/', import.meta.url);

/**
 * In the order of the tables' columns. Each is given the build that it is to load.
 * @type {Record<string, (dist: URL) => Host>}
 */
export const HOSTS = {
  node: (dist) => processHost('Node', process.execPath, dist),
  'system-node': (dist) => processHost('Node', 'node', dist),
  bun: (dist) => processHost('Bun', hostProgram('bun'), dist),
  chromium: (dist) => browserHost('Chromium', dist),
  firefox: (dist) => browserHost('Firefox', dist),
};

/**
 * Makes calls of a probe in one new process or worker. Gives the result of each, or a text that says why there is
 * none. Running out of time is no failure, as no timing is.
 * @template {keyof Probes} Name
 * @param {Host} host
 * @param {Name} probe
 * @param {{ label: string, args: Parameters<Probes[Name]> }[]} calls
 * @returns {Promise<(Awaited<ReturnType<Probes[Name]>> | string)[]>}
 */
export async function callOn(host, probe, calls) {
  const reply = await host.send(JSON.stringify([probe, calls.map(({ args }) => args)]), 1000 * LIMIT_SECONDS);
  if (reply === undefined) return calls.map(() => `over ${LIMIT_SECONDS} s`);
  /** @type {unknown} */
  const answers = JSON.parse(reply);
  return /** @type {import('./answer.mjs').Answer[]} */ (answers).map((answer, i) =>
    'error' in answer
      ? fail(`${calls[i].label} on ${host.version}`, answer.error)
      : /** @type {Awaited<ReturnType<Probes[Name]>>} */ (answer.result),
  );
}
