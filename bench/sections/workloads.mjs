import { callOn } from '../hosts/index.mjs';
import { progress } from '../lib/log.mjs';
import { resultOf } from '../report/figures.mjs';
import { groupBy } from '../lib/statistics.mjs';
import { labelOf, REGEXP_GROUPS, WORKLOADS } from '../workloads/catalogue.mjs';

/** @type {import('../run.mjs').Comparison} */
export async function compareWorkloads(host, { short, isChosen }) {
  const budgetMs = short ? 50 : 120;
  const workloads = WORKLOADS.filter(isChosen).filter(({ group }) => REGEXP_GROUPS.includes(group));
  const results = [];
  for (const [label, members] of groupBy(workloads, ({ suite, group }) => `${suite}/${group}`)) {
    progress(label);
    const outcomes = await callOn(
      host,
      'timeWorkload',
      members.map((workload) => ({ label: labelOf(workload), args: [workload, workload.text(), budgetMs] })),
    );
    results.push(...members.map((workload, i) => resultOf(workload, outcomes[i])));
  }
  return results;
}
