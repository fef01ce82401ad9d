import { ENGINE_TITLES } from '../lib/library.mjs';
import { progress } from '../lib/log.mjs';
import { versionOf } from '../report/page.mjs';
import { detailTable, summaryTable } from '../report/speeds.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { contest, ourEntrant, regExpEntrant, speedOf } from '../workloads/contest.mjs';
import { PEERS } from '../workloads/peers.mjs';

const FIXED_ENGINES = /** @type {const} */ (['jit', 'interpreter']);

/** @type {import('../run.mjs').Section} */
export async function benchmarkEngines({ short, workloads }) {
  const budgetMs = short ? 4 : 40;
  const peers = short ? [] : Object.keys(PEERS);

  const results = [];
  for (const workload of workloads) {
    progress(labelOf(workload));
    const [regExp, ...outcomes] = await contest(workload, [
      regExpEntrant(workload, budgetMs),
      ...FIXED_ENGINES.map((engine) => ourEntrant(engine, workload, budgetMs)),
      ...peers.map((name) => ({ name, budgetMs, compile: () => PEERS[name](workload), isPeer: true })),
    ]);
    results.push({ workload, speeds: outcomes.map((outcome) => speedOf(regExp, outcome)) });
  }

  const columns = [...FIXED_ENGINES.map((engine) => ENGINE_TITLES[engine]), ...peers];
  return {
    tables: [
      summaryTable('Each engine against RegExp, by group', 'Engine', columns, results),
      detailTable('Each engine against RegExp, by workload', columns, results),
    ],
    versions: peers.map((name) => versionOf(name)),
  };
}
