import { deepStrictEqual } from 'node:assert';
import { PatternSet, PCRE, PCRELimitError } from '../lib/library.mjs';
import { race, sideOf } from '../lib/race.mjs';
import { timed } from '../lib/statistics.mjs';
import { generatedRules, RULE_WORKLOADS, tokenRules, wordListRules } from '../workloads/rule-sets.mjs';
import { USES } from '../workloads/rule-uses.mjs';
import { collectedMb, peakMb } from './resident.mjs';

const FIRST_SEARCHES = 100;
const FIRST_ANSWERS = 200;
const CHUNK_UNITS = 65_536;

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
  const runs = [await USES[use].theirs(rules), USES[use].ours({ PatternSet, PCRE }, rules)];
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
  const run = side === 'ours' ? USES[use].ours({ PatternSet, PCRE }, rules) : await USES[use].theirs(rules);
  run(subjects[0]);
  return performance.now() - start;
}

/**
 * A set improves its index during its first searches, so those are timed too.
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

/**
 * The first answers of a new process, from the text of the rules on. Times are in milliseconds.
 * @param {number} count
 * @param {'theirs' | 'ours' | 'prepared'} side
 */
export async function startService(count, side) {
  const { rules, subjects } = generatedRules(count);
  const start = performance.now();
  const set = side === 'theirs' ? undefined : new PatternSet(rules);
  if (side === 'prepared') await set?.prepare();
  /** @type {(subject: string) => unknown} */
  const run = set ? (subject) => set.first(subject) : await USES.first.theirs(rules);
  const times = subjects.slice(0, FIRST_ANSWERS).map((subject) => timed(() => run(subject)).ms);
  const total = performance.now() - start;
  const peak = peakMb();
  const changed = [{ pattern: 'changed' }, ...rules.slice(1)];
  const reload = timed(() => set && new PatternSet(changed).first(subjects[0])).ms;
  return { total, slowest: Math.max(...times), peak, reload: set && reload };
}

/**
 * How many calls on a harmless text reach a timeout of 50 ms, and the milliseconds of the last.
 * @param {number} calls
 * @param {boolean} isPrepared
 */
export async function falseTimeouts(calls, isPrepared) {
  const { rules, subjects } = wordListRules();
  const set = new PatternSet(rules, '', { timeout: 50 });
  if (isPrepared) await set.prepare();
  let timeouts = 0;
  const call = () => {
    try {
      set.all(subjects[0]);
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      timeouts++;
    }
  };
  const times = Array.from({ length: calls }, () => timed(call).ms);
  return { timeouts, last: times[calls - 1] };
}

/**
 * The megabytes a second of `scan` in one piece and of `scanIn`, and what memory grows by over the stream.
 * @param {number} megabytes
 */
export async function streamRules(megabytes) {
  const { rules, text } = tokenRules();
  const set = new PatternSet(rules);
  const whole = Buffer.from(text.repeat(Math.ceil(2 ** 23 / text.length))).toString('latin1');
  /** @param {number} passes */
  const stream = async (passes) => {
    function* chunks() {
      for (let pass = 0; pass < passes; pass++)
        for (let at = 0; at < whole.length; at += CHUNK_UNITS) yield whole.slice(at, at + CHUNK_UNITS);
    }
    let found = 0;
    for (const matches = set.scanIn(chunks()); !(await matches.next()).done;) found++;
    return found;
  };
  const expected = set.scan(whole).length;
  deepStrictEqual(await stream(1), expected);
  const wholeMb = whole.length / 2 ** 20;
  const passes = Math.ceil(megabytes / wholeMb);
  const wholeMs = Math.min(...Array.from({ length: 5 }, () => timed(() => set.scan(whole)).ms));
  const before = collectedMb();
  const start = performance.now();
  deepStrictEqual(await stream(passes), passes * expected);
  const streamMs = (performance.now() - start) / passes;
  return {
    whole: (1000 * wholeMb) / wholeMs,
    stream: (1000 * wholeMb) / streamMs,
    growth: collectedMb() - before,
  };
}
