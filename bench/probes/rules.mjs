import { deepStrictEqual } from 'node:assert';
import { PatternSet } from '../lib/library.mjs';
import { race, sideOf } from '../lib/race.mjs';
import { timed } from '../lib/statistics.mjs';
import { generatedRules, RULE_WORKLOADS } from '../workloads/rule-sets.mjs';
import { USES } from '../workloads/rule-uses.mjs';

const FIRST_SEARCHES = 100;

/**
 * A pass is long enough to be timed alone.
 * @type {import('../lib/race.mjs').Sampler}
 */
function samplePasses({ prepare, pass }, ms) {
  const times = [];
  for (const end = performance.now() + ms; times.length === 0 || performance.now() < end;) {
    prepare(1);
    times.push(timed(pass).ms);
  }
  return times;
}

/**
 * The microseconds for a subject, on the rival and on a set. It throws if their results differ.
 * @param {string} name
 * @param {number} budgetMs
 */
export async function warmRules(name, budgetMs) {
  const { use, load } = RULE_WORKLOADS[name];
  const { rules, subjects } = load();
  const runs = [await USES[use].theirs(rules), USES[use].ours({ PatternSet }, rules)];
  const expected = subjects.map(runs[0]);
  deepStrictEqual(subjects.map(runs[1]), expected);
  const sides = runs.map((run) =>
    sideOf(
      () => subjects,
      (all) => all.map(run),
      budgetMs,
    ),
  );
  const [theirs, ours] = race(sides, samplePasses).map((ms) => (1000 * ms) / subjects.length);
  // By now the hot rules run on generated code.
  deepStrictEqual(subjects.map(runs[1]), expected);
  return { rules: rules.length, theirs, ours };
}

/**
 * The milliseconds from the text of the rules to the result for the first subject.
 * @param {string} name
 * @param {'theirs' | 'ours'} side
 */
export async function coldRules(name, side) {
  const { use, load } = RULE_WORKLOADS[name];
  const { rules, subjects } = load();
  const start = performance.now();
  const run = side === 'ours' ? USES[use].ours({ PatternSet }, rules) : await USES[use].theirs(rules);
  run(subjects[0]);
  return performance.now() - start;
}

/**
 * A large set builds its index during its first searches, so those are timed too.
 * @param {number} count
 */
export function buildRules(count) {
  const { rules, subjects } = generatedRules(count);
  const held = () => {
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  };
  const before = held();
  const { result: set, ms: built } = timed(() => new PatternSet(rules));
  const searched =
    built + timed(() => subjects.slice(0, FIRST_SEARCHES).map((subject) => set.first(subject))).ms;
  // The size comes last, to keep the set alive while its memory is measured.
  return { built, searched, megabytes: held() - before, size: set.size };
}
