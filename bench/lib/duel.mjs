// Runs on every host.
import { race, sideOf } from './race.mjs';

/** Many ticks of the coarsest clock, which is Firefox's. */
const SAMPLE_MS = 0.5;

/**
 * The `benchmark` package counts whole milliseconds in a browser, which would need hundreds of inputs a sample.
 * @type {import('./race.mjs').Sampler}
 */
function sampleWithHostClock({ prepare, pass }, ms) {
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
 * The milliseconds of a pass on RegExp and on ours. Their results must agree before they are timed, and again after,
 * when a pattern may have moved to another engine.
 * @template Input
 * @param {((input: Input) => unknown)[]} passes
 * @param {() => Input} makeInput
 * @param {number} budgetMs For each side.
 */
export function duel(passes, makeInput, budgetMs) {
  const input = makeInput();
  const [theirs, ours] = passes;
  const expected = JSON.stringify(theirs(input));
  const check = () => {
    if (JSON.stringify(ours(input)) !== expected) throw new Error("the result differs from RegExp's");
  };
  check();
  const sides = passes.map((pass) => sideOf(makeInput, pass, budgetMs));
  const times = race(sides, sampleWithHostClock);
  check();
  return times;
}
