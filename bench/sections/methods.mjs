import { progress } from '../lib/log.mjs';
import { detailTable, summaryTable } from '../report/speeds.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { contest, ourEntrant, regExpEntrant, speedOf } from '../workloads/contest.mjs';

/** @type {[title: string, model: import('../workloads/bind.mjs').ModelName][]} */
const METHODS = [
  ['`replace`, template', 'template'],
  ['`replace`, callback', 'callback'],
  ['`split`', 'split'],
  ['`matchAll`', 'matchAll'],
];

/** @type {import('../run.mjs').Section} */
export async function benchmarkMethods({ short, workloads }) {
  const budgetMs = short ? 2 : 40;
  const results = [];
  for (const workload of workloads) {
    progress(`methods ${labelOf(workload)}`);
    const speeds = [];
    for (const [, model] of METHODS) {
      const entrants = [
        regExpEntrant(workload, budgetMs, model),
        ourEntrant('auto', workload, budgetMs, model),
      ];
      const [regExp, ours] = await contest(workload, entrants);
      speeds.push(speedOf(regExp, ours));
    }
    results.push({ workload, speeds });
  }

  const columns = METHODS.map(([title]) => title);
  return {
    tables: [
      summaryTable('String methods: speed against RegExp, by group', 'Method', columns, results),
      detailTable('String methods: speed against RegExp, by workload', columns, results),
    ],
  };
}
