import { inChild } from '../lib/child.mjs';
import { GROWTH_CASES } from '../probes/growth.mjs';
import { figure, whole } from '../report/table.mjs';

/** @type {import('../run.mjs').Section} */
export function benchmarkGrowth({ short }) {
  const length = short ? 20_000 : 200_000;
  const rows = Object.keys(GROWTH_CASES).map((name) => {
    const times = inChild('growth', [name, length], short ? 5 : 20);
    if (typeof times === 'string') return [name, times];
    return [name, ...[times.small, times.large, times.large / times.small].map(figure)];
  });
  const header = ['Case', `${whole(length)}, ms`, `${whole(10 * length)}, ms`, 'Ratio'];
  return { tables: [{ title: 'Ten times the subject', header, rows }] };
}
