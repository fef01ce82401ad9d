// Checks and times several engines on one workload.
import { isDeepStrictEqual } from 'node:util';
import { timedWithin } from '../lib/deadline.mjs';
import { PCRE, PCRELimitError } from '../lib/library.mjs';
import { fail } from '../lib/log.mjs';
import { race, sideOf } from '../lib/race.mjs';
import { sampleWithBenchmark } from '../lib/sampler.mjs';
import { timed } from '../lib/statistics.mjs';
import { bindModel } from './bind.mjs';
import { labelOf } from './catalogue.mjs';
import { inputsOf } from './inputs.mjs';

/** @typedef {import('./catalogue.mjs').Workload} Workload */
/** @typedef {import('./bind.mjs').ModelName} ModelName */
/** @typedef {(subjects: string[]) => unknown} Pass */
/** @typedef {number | string} Outcome The milliseconds of a pass, or why there is no figure. */
/**
 * @typedef {object} Entrant
 * @property {string} name
 * @property {number} budgetMs
 * @property {() => Pass | Promise<Pass>} compile
 * @property {boolean} [isPeer] A peer may refuse, differ or be stopped without failing the run.
 * @property {(error: unknown) => string | undefined} [excuse] Names an error that is no fault.
 */

const PEER_LIMIT_MS = 250;

/**
 * @param {Workload} workload
 * @param {number} budgetMs
 * @param {ModelName} model
 * @returns {Entrant}
 */
export function regExpEntrant(workload, budgetMs, model = workload.model) {
  const compile = () => bindModel(model, new RegExp(workload.pattern, workload.flags));
  return { name: `RegExp, ${model}`, budgetMs, compile };
}

/**
 * @param {import('../lib/library.mjs').Engine} engine
 * @param {Workload} workload
 * @param {number} budgetMs
 * @param {ModelName} model
 * @returns {Entrant}
 */
export function ourEntrant(engine, workload, budgetMs, model = workload.model) {
  return {
    name: `${engine}, ${model}`,
    budgetMs,
    compile: () => bindModel(model, new PCRE(workload.pattern, workload.flags, { engine })),
    excuse(error) {
      if (engine !== 'interpreter') return undefined;
      if (error instanceof PCRELimitError) return `${error.limit} limit`;
      return workload.group === 'unbounded' ? 'refuses' : undefined;
    },
  };
}

/**
 * Gives a peer's pass if it is right and quick enough to repeat, and otherwise its outcome.
 * @param {Entrant} peer
 * @param {string[]} input
 * @param {unknown} expected
 * @returns {Promise<Pass | Outcome>}
 */
async function tryPeer(peer, input, expected) {
  try {
    const pass = await peer.compile();
    const trial = timedWithin(PEER_LIMIT_MS, () => pass(input));
    if (!trial) return `over ${PEER_LIMIT_MS} ms`;
    if (trial.result !== expected) return 'differs';
    if (trial.ms <= peer.budgetMs) return pass;
    // The first pass may have been slow only because it was cold.
    const { ms } = timed(() => pass(input));
    return ms <= peer.budgetMs ? pass : Math.min(ms, trial.ms);
  } catch {
    return 'refuses';
  }
}

/**
 * The outcome of each entrant. The first is the reference, whose result the others must give: before they are
 * timed, and again after, when a pattern may have moved to another engine.
 * @param {Workload} workload
 * @param {Entrant[]} entrants
 * @returns {Promise<Outcome[]>}
 */
export async function contest(workload, entrants) {
  const { original, fresh } = inputsOf(workload.model, workload.text());
  /** @type {Map<Entrant, Outcome>} */
  const outcomes = new Map();
  /** @type {{ entrant: Entrant, pass: Pass }[]} */
  const qualified = [];
  /** @type {unknown} */
  let expected;

  /** @type {(entrant: Entrant, pass: Pass) => Pass | string} */
  const check = (entrant, pass) => {
    const result = pass(original);
    expected ??= result;
    if (isDeepStrictEqual(result, expected)) return pass;
    return fail(
      labelOf(workload),
      `the result of (${entrant.name}) differs from that of (${entrants[0].name})`,
    );
  };

  for (const entrant of entrants) {
    try {
      const trial = entrant.isPeer
        ? await tryPeer(entrant, original, expected)
        : check(entrant, await entrant.compile());
      if (typeof trial === 'function') qualified.push({ entrant, pass: trial });
      else outcomes.set(entrant, trial);
    } catch (error) {
      outcomes.set(entrant, entrant.excuse?.(error) ?? fail(`${labelOf(workload)} (${entrant.name})`, error));
    }
  }

  const sides = qualified.map(({ entrant, pass }) => sideOf(fresh, pass, entrant.budgetMs));
  const times = race(sides, sampleWithBenchmark);
  for (const [i, { entrant, pass }] of qualified.entries()) {
    const verdict = entrant.isPeer ? pass : check(entrant, pass);
    outcomes.set(entrant, typeof verdict === 'string' ? verdict : times[i]);
  }
  return entrants.map((entrant) => /** @type {Outcome} */ (outcomes.get(entrant)));
}

/**
 * How many times as fast as the reference an entrant is, or why that is not known.
 * @param {Outcome} reference
 * @param {Outcome} outcome
 */
export function speedOf(reference, outcome) {
  if (typeof outcome === 'string') return outcome;
  return typeof reference === 'string' ? reference : reference / outcome;
}
