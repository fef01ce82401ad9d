// What each host last measured against RegExp. It is kept in a file, so that one host or section can be run again
// and the tables that join them all be written anew.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeFormatted } from './page.mjs';

/** @typedef {import('../workloads/catalogue.mjs').Case} Case */
/** @typedef {Case & { regExpMs?: number, speed: number | string }} Result A text says why there is no speed. */
/** @typedef {{ version: string, machine: string, short: boolean, results: Result[] }} Run */
/** @typedef {Record<string, Record<string, Run | undefined> | undefined>} Figures By section, and then by host. */

const FILE = fileURLToPath(new URL('../figures.json', import.meta.url));

/**
 * @param {Case} measured
 * @param {number[] | string} outcome RegExp's time and ours, or why there are none.
 * @returns {Result}
 */
export function resultOf({ suite, group, name }, outcome) {
  if (typeof outcome === 'string') return { suite, group, name, speed: outcome };
  const [regExpMs, speed] = [outcome[0], outcome[0] / outcome[1]].map((value) =>
    Number(value.toPrecision(4)),
  );
  return { suite, group, name, regExpMs, speed };
}

/**
 * Stores a run in the place of the last of its section and host, and gives all that is stored.
 * @param {string} section
 * @param {string} host
 * @param {Run} run
 */
export async function storeRun(section, host, run) {
  /** @type {unknown} */
  const stored = JSON.parse(readFileSync(FILE, 'utf8'));
  const figures = /** @type {Figures} */ (stored);
  figures[section] = { ...figures[section], [host]: run };
  await writeFormatted(FILE, JSON.stringify(figures));
  return figures;
}
