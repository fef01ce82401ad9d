import { ENGINE_TITLES, ENGINES } from '../lib/library.mjs';
import { progress } from '../lib/log.mjs';
import { drawChart } from '../report/chart.mjs';
import { versionOf } from '../report/page.mjs';
import { detailTable, summaryTable } from '../report/speeds.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { contest, ourEntrant, regExpEntrant, speedOf } from '../workloads/contest.mjs';
import { PEERS } from '../workloads/peers.mjs';

/** @type {import('../run.mjs').Section} */
export async function benchmarkWorkloads({ short, workloads }) {
  // The headline figure is the default engine's against RegExp, so those two get the most time.
  const [mainMs, otherMs] = short ? [30, 8] : [320, 120];
  const peers = short ? [] : Object.keys(PEERS);

  const results = [];
  for (const workload of workloads) {
    progress(labelOf(workload));
    const [regExpMs, ...outcomes] = await contest(workload, [
      regExpEntrant(workload, mainMs),
      ...ENGINES.map((engine) => ourEntrant(engine, workload, engine === 'auto' ? mainMs : otherMs)),
      ...peers.map((name) => ({
        name,
        budgetMs: otherMs,
        compile: () => PEERS[name](workload),
        isPeer: true,
      })),
    ]);
    results.push({ workload, regExpMs, speeds: outcomes.map((outcome) => speedOf(regExpMs, outcome)) });
  }

  const columns = [...Object.values(ENGINE_TITLES), ...peers];
  return {
    tables: [
      summaryTable('Speed against RegExp, by group', 'Engine', columns, results),
      detailTable('Speed against RegExp, by workload', columns, results),
    ],
    chart: drawChart(
      results.flatMap(({ workload, speeds: [speed] }) =>
        typeof speed === 'number' ? [{ workload, speed }] : [],
      ),
    ),
    versions: peers.map((name) => versionOf(name)),
  };
}
