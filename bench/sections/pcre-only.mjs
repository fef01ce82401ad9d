import { progress } from '../lib/log.mjs';
import { figure } from '../report/table.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { contest, ourEntrant, speedOf } from '../workloads/contest.mjs';

/** @type {import('../run.mjs').Section} */
export async function benchmarkPcreOnly({ short, workloads }) {
  const budgetMs = short ? 15 : 200;
  const rows = [];
  for (const workload of workloads) {
    progress(labelOf(workload));
    const [interpreter, jit] = await contest(workload, [
      ourEntrant('interpreter', workload, budgetMs),
      ourEntrant('jit', workload, budgetMs),
    ]);
    rows.push([workload.name, ...[interpreter, jit, speedOf(interpreter, jit)].map(figure)]);
  }
  const header = ['Workload', 'Interpreter, ms', 'JIT, ms', 'Speed'];
  return { tables: [{ title: 'The JIT against the interpreter', header, rows }] };
}
