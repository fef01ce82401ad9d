// The page's side of the Chromium section.
import { PCRE } from '../lib/library.mjs';
import { race, sideOf } from '../lib/race.mjs';
import { bindModel } from './bind.mjs';
import { inputsOf } from './inputs.mjs';

/** @typedef {Omit<import('./catalogue.mjs').Workload, 'text'> & { text: string, budgetMs: number }} Task */

/** Many ticks of the page's clock. */
const SAMPLE_MS = 0.25;

/**
 * The `benchmark` package counts whole milliseconds in a browser, which would need hundreds of subjects a sample.
 * @type {import('../lib/race.mjs').Sampler}
 */
function sampleWithPageClock({ prepare, pass }, ms) {
  const times = [];
  for (let passes = 1, end = performance.now() + ms; times.length === 0 || performance.now() < end;) {
    prepare(passes);
    const start = performance.now();
    for (let i = 0; i < passes; i++) pass();
    const elapsed = performance.now() - start;
    if (elapsed < SAMPLE_MS) passes *= 2;
    else times.push(elapsed / passes);
  }
  return times;
}

/**
 * The milliseconds of a pass on RegExp, and on our default engine.
 * @param {Task} task
 */
export async function measure({ model, pattern, flags, text, budgetMs }) {
  if (!crossOriginIsolated) throw new Error('the page is not isolated, so its clock is too coarse');
  const { original, fresh } = inputsOf(model, text);
  const passes = await Promise.all(
    [RegExp, PCRE].map((Class) => bindModel(model, new Class(pattern, flags))),
  );
  const check = () => {
    if (passes[0](original) !== passes[1](original)) throw new Error("the result differs from RegExp's");
  };
  check();
  const sides = passes.map((pass) => sideOf(fresh, pass, budgetMs));
  const times = race(sides, sampleWithPageClock);
  check();
  return times;
}
