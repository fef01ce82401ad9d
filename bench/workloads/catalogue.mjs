import { existsSync, readFileSync } from 'node:fs';
import { OWN_WORKLOADS } from './own.mjs';
import { TEXTS } from './texts.mjs';

/** @typedef {'scan' | 'lines-exec' | 'lines-test'} Model */
/** @typedef {{ suite: 'shared' | 'own', group: string, name: string }} Case A workload, an idiom or a program. */
/** @typedef {Case & Search} Workload */
/**
 * @typedef {object} Search
 * @property {Model} model
 * @property {string} pattern
 * @property {string} flags With `g` for a scan.
 * @property {() => string} text
 */
/** @typedef {Omit<Workload, 'suite' | 'text'> & { haystack: string, lines?: number }} SharedEntry */

/** The groups whose patterns RegExp can run too. */
export const REGEXP_GROUPS = ['search', 'lookbehind', 'unbounded', 'short'];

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

/** @param {Case} measured */
export function labelOf({ suite, group, name }) {
  return `${suite}/${group}/${name}`;
}
