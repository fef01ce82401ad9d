// Runs on every host.
import { median } from './statistics.mjs';

/**
 * One contestant. `prepare` makes the inputs of the next passes, off the clock, and `pass` uses up one of them.
 * @typedef {{ prepare: (passes: number) => void, pass: () => unknown, budgetMs: number }} Side
 */
/** @typedef {(side: Side, ms: number) => number[]} Sampler Gives the milliseconds of a pass, once or more. */

const ROUNDS = 4;
/** A side that has overrun by this much sits out the other rounds, once it has more than its warm-up to show. */
const OVERRUN_MS = 400;

/**
 * @template Input
 * @param {() => Input} makeInput
 * @param {(input: Input) => unknown} run
 * @param {number} budgetMs
 * @returns {Side}
 */
export function sideOf(makeInput, run, budgetMs) {
  /** @type {Input[]} */
  let inputs = [];
  let next = 0;
  return {
    prepare(passes) {
      inputs = Array.from({ length: passes }, makeInput);
      next = 0;
    },
    pass: () => run(inputs[next++]),
    budgetMs,
  };
}

/**
 * The milliseconds of each side's median pass. Sides take turns, so that a change in the machine's speed reaches
 * them all, and the earlier half of a side's samples is its warm-up.
 * @param {Side[]} sides
 * @param {Sampler} sample
 */
export function race(sides, sample) {
  const runners = sides.map((side) => ({ side, spentMs: 0, times: /** @type {number[]} */ ([]) }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const runner of round % 2 ? runners.toReversed() : runners) {
      const { side, spentMs, times } = runner;
      if (times.length > 1 && spentMs > side.budgetMs + OVERRUN_MS) continue;
      const start = performance.now();
      times.push(...sample(side, side.budgetMs / ROUNDS));
      runner.spentMs += performance.now() - start;
    }
  }
  return runners.map(({ times }) => median(times.slice(times.length >> 1)));
}
