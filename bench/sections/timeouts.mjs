import { inChild } from '../lib/child.mjs';
import { ENGINE_TITLES, ENGINES } from '../lib/library.mjs';
import { ENDLESS_OPERATIONS, TIMEOUT_MS } from '../probes/timeouts.mjs';

/** @type {import('../run.mjs').Section} */
export function benchmarkTimeouts({ short }) {
  const engines = short ? ENGINES.filter((engine) => engine !== 'auto') : ENGINES;
  const rows = Object.keys(ENDLESS_OPERATIONS).flatMap((name) =>
    engines.map((engine) => {
      const late = inChild('lateness', [name, engine, short ? 1 : 7], 5);
      const cells = typeof late === 'string' ? [late] : [late.median.toFixed(1), late.worst.toFixed(1)];
      return [name, ENGINE_TITLES[engine], ...cells];
    }),
  );
  const header = ['Operation', 'Engine', 'Median, ms', 'Worst, ms'];
  return { tables: [{ title: `How late a timeout of ${TIMEOUT_MS} ms fires`, header, rows, labels: 2 }] };
}
