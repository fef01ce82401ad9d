// Runs on every host.
import { duel } from '../lib/duel.mjs';
import { PCRE } from '../lib/library.mjs';
import { bindModel } from './bind.mjs';
import { inputsOf } from './inputs.mjs';

/**
 * @param {Omit<import('./catalogue.mjs').Workload, 'text'>} workload
 * @param {string} text
 * @param {number} budgetMs
 */
export async function timeWorkload({ model, pattern, flags }, text, budgetMs) {
  const passes = await Promise.all(
    [RegExp, PCRE].map((Class) => bindModel(model, new Class(pattern, flags))),
  );
  return duel(passes, inputsOf(model, text).fresh, budgetMs);
}
