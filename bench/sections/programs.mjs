import { callOn } from '../hosts/index.mjs';
import { fail, progress } from '../lib/log.mjs';
import { median } from '../lib/statistics.mjs';
import { PROGRAMS } from '../programs/catalogue.mjs';
import { resultOf } from '../report/figures.mjs';
import { labelOf } from '../workloads/catalogue.mjs';

/** A program whose cold starts have taken this long gets no more of them. */
const ENOUGH_MS = 1500;

/**
 * The median milliseconds of each build. They take turns, each time in a new process or worker.
 * @param {import('../hosts/index.mjs').Host} host
 * @param {string} label
 * @param {import('../programs/probe.mjs').Build[]} builds
 * @param {import('../programs/probe.mjs').Input} input
 * @param {number} runs
 */
async function timeColdStarts(host, label, builds, { rules, documents }, runs) {
  const times = builds.map(() => /** @type {number[]} */ ([]));
  const outputs = new Set();
  const end = performance.now() + ENOUGH_MS;
  for (let run = 0; run < runs && performance.now() < end; run++) {
    for (const [side, build] of builds.entries()) {
      const [start] = await callOn(host, 'timeColdStart', [{ label, args: [build, rules, documents[0]] }]);
      if (typeof start === 'string') return start;
      times[side].push(start.ms);
      outputs.add(start.output);
    }
  }
  return outputs.size === 1 ? times.map(median) : fail(label, "the output differs from RegExp's");
}

/** @type {import('../run.mjs').Comparison} */
export async function comparePrograms(host, { short, isChosen }) {
  const [runs, budgetMs] = short ? [1, 200] : [3, 500];
  const results = [];
  for (const program of PROGRAMS.filter(isChosen)) {
    const label = labelOf(program);
    progress(label);
    const { paths, input } = await program.prepare();
    const builds = paths.map((path, side) => ({ path, isOurs: side === 1 }));
    const cold = await timeColdStarts(host, label, builds, input, runs);
    const [warm] = await callOn(host, 'timeWarmPass', [{ label, args: [builds, input, budgetMs] }]);
    results.push(
      resultOf({ ...program, group: `${program.group}, cold` }, cold),
      resultOf({ ...program, group: `${program.group}, warm` }, warm),
    );
  }
  return results;
}
