// Runs on every host. It loads the library only when a program needs it, since that is part of a cold start.
import { duel } from '../lib/duel.mjs';
import { compact } from '../workloads/inputs.mjs';

/** @typedef {{ pattern: string, flags?: string }} Rule */
/** @typedef {typeof import('../lib/library.mjs')} Library */
/** @typedef {(rules: Rule[], library?: Library) => (document: string) => unknown} Start What a program exports. */
/** @typedef {{ path: string, isOurs: boolean }} Build The path is from this folder. */
/** @typedef {{ rules: Rule[], documents: string[] }} Input */

/**
 * @param {Build} build
 * @param {Rule[]} rules
 */
async function launch({ path, isOurs }, rules) {
  const library = isOurs ? await import('../lib/library.mjs') : undefined;
  // Each side gets a copy of the code, even where they share a file.
  /** @type {unknown} */
  const program = await import(`${path}?ours=${String(isOurs)}`);
  return /** @type {{ start: Start }} */ (program).start(rules, library);
}

/**
 * From before anything is loaded until one document is done.
 * @param {Build} build
 * @param {Rule[]} rules
 * @param {string} document
 */
export async function timeColdStart(build, rules, document) {
  const start = performance.now();
  const output = (await launch(build, rules))(document);
  return { ms: performance.now() - start, output: JSON.stringify(output) };
}

/**
 * A pass over all documents, which are new strings each time.
 * @param {Build[]} builds
 * @param {Input} input
 * @param {number} budgetMs
 */
export async function timeWarmPass(builds, { rules, documents }, budgetMs) {
  const programs = await Promise.all(builds.map((build) => launch(build, rules)));
  const passes = programs.map((run) => (/** @type {string[]} */ texts) => texts.map(run));
  return duel(passes, () => compact(documents), budgetMs);
}
