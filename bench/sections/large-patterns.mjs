import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inChild, watchProcess } from '../lib/child.mjs';
import { NESTED_COPIES } from '../probes/compiling.mjs';
import { figure, whole } from '../report/table.mjs';
import { ARRANGEMENTS, LARGE_PATTERNS, NODES } from '../workloads/large-patterns.mjs';

const SCRIPT = fileURLToPath(new URL('../probes/large-pattern.mjs', import.meta.url));
const LIMIT_SECONDS = 20;

/** All that a short run has. */
const QUICK_PATTERNS = ['3,000 routes with marks', '1,000 fields of CSV'];
const QUICK_NODES = ['alternation', 'loop', 'call'];

/**
 * @param {string} program
 * @param {string} name
 */
async function rowOf(program, name) {
  const ours = await watchProcess(program, [SCRIPT, name], LIMIT_SECONDS);
  if (typeof ours === 'string') return [name, ours];
  const cells = [name, ...[ours.ms, ours.ms - Number(ours.stdout), ours.peakMb].map(whole)];
  if (!LARGE_PATTERNS[name]().suitsRegExp) return cells;
  const theirs = await watchProcess(program, [SCRIPT, name, 'RegExp'], LIMIT_SECONDS);
  return [...cells, typeof theirs === 'string' ? theirs : whole(theirs.ms)];
}

/** @type {import('../run.mjs').Section} */
export async function benchmarkLargePatterns({ short }) {
  const tables = [];
  for (const program of short ? [process.execPath] : [process.execPath, 'node']) {
    const version = execFileSync(program, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim();
    const rows = [];
    for (const name of short ? QUICK_PATTERNS : Object.keys(LARGE_PATTERNS))
      rows.push(await rowOf(program, name));
    const header = ['Pattern', 'Time, ms', 'Of that after the work, ms', 'Peak, MB', 'RegExp, ms'];
    tables.push({ title: `A whole process with one large pattern, on Node ${version}`, header, rows });
  }
  return { tables };
}

/** @type {import('../run.mjs').Section} */
export function benchmarkCompiling({ short }) {
  const copies = short ? 50 : 500;
  const rows = (short ? QUICK_NODES : Object.keys(NODES)).map((node) => {
    const run = inChild('compileGrowth', [node, copies], LIMIT_SECONDS);
    if (typeof run === 'string') return [node, run];
    const cells = run.costs.flatMap((pair) => [pair.map(({ ms }) => ms), pair.map(({ mb }) => mb)]);
    return [node, ...cells.map((pair) => pair.map(figure).join(' → ')), whole(run.peak)];
  });
  const title = `Compiling ${whole(copies)} → ${whole(10 * copies)} copies of a node, or ${NESTED_COPIES} → ${10 * NESTED_COPIES} nested: time, and memory allocated`;
  const columns = Object.keys(ARRANGEMENTS).flatMap((name) => [`${name}, ms`, 'MB']);
  return { tables: [{ title, header: ['Node', ...columns, 'Peak, MB'], rows }] };
}
