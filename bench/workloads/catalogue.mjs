import { existsSync, readFileSync } from 'node:fs';
import { OWN_WORKLOADS } from './own.mjs';
import { TEXTS } from './texts.mjs';

/** @typedef {'scan' | 'lines-exec' | 'lines-test'} Model */
/**
 * @typedef {object} Workload
 * @property {'shared' | 'own'} suite
 * @property {string} group
 * @property {string} name
 * @property {Model} model
 * @property {string} pattern
 * @property {string} flags With `g` for a scan.
 * @property {() => string} text
 */
/** @typedef {Omit<Workload, 'suite' | 'text'> & { haystack: string, lines?: number }} SharedEntry */

const SHARED = new URL('../../../shared/bench/', import.meta.url);

/** @param {string} path */
function readShared(path) {
  return new TextDecoder().decode(readFileSync(new URL(path, SHARED)));
}

/** @returns {Workload[]} */
function sharedWorkloads() {
  if (!existsSync(SHARED)) return [];
  /** @type {unknown} */
  const entries = JSON.parse(readShared('suite.json'));
  return /** @type {SharedEntry[]} */ (entries).map(({ haystack, lines, ...entry }) => ({
    ...entry,
    suite: 'shared',
    text: () => readShared(`haystacks/${haystack}`).split('\n', lines).join('\n'),
  }));
}

/** @returns {Workload[]} */
function ownWorkloads() {
  return Object.entries(OWN_WORKLOADS).flatMap(([group, entries]) =>
    Object.entries(entries).map(([name, { text, pattern, flags = '', model = 'scan' }]) => {
      return { suite: 'own', group, name, model, pattern, flags, text: TEXTS[text] };
    }),
  );
}

export const WORKLOADS = [...sharedWorkloads(), ...ownWorkloads()].map((workload) =>
  workload.model === 'scan' ? { ...workload, flags: `g${workload.flags}` } : workload,
);

/** @param {Workload} workload */
export function labelOf({ suite, group, name }) {
  return `${suite}/${group}/${name}`;
}

/**
 * @template {{ workload: Workload }} Result
 * @param {Result[]} results
 * @param {(workload: Workload) => string} keyOf
 * @returns {[key: string, members: Result[]][]}
 */
export function groupResults(results, keyOf) {
  const keys = new Set(results.map(({ workload }) => keyOf(workload)));
  return [...keys].map((key) => [key, results.filter(({ workload }) => keyOf(workload) === key)]);
}
