import { geometricMean, groupBy, median } from '../lib/statistics.mjs';
import { figure } from './table.mjs';

/**
 * @typedef {object} Speeds
 * @property {import('../workloads/catalogue.mjs').Case} workload
 * @property {(number | string)[]} speeds One for each column.
 * @property {number | string} [regExpMs]
 */

/**
 * @param {string} title
 * @param {string} kind What the columns are, such as engines.
 * @param {string[]} columns
 * @param {Speeds[]} results
 * @returns {import('./table.mjs').Table}
 */
export function summaryTable(title, kind, columns, results) {
  const groups = groupBy(results, ({ workload: { suite, group } }) => `${suite} ${group}`);
  const rows = groups.flatMap(([group, members]) =>
    columns.flatMap((column, i) => {
      const speeds = members.map(({ speeds }) => speeds[i]).filter((speed) => typeof speed === 'number');
      if (speeds.length === 0) return [];
      const figures = [geometricMean(speeds), median(speeds), Math.min(...speeds)].map(figure);
      return [[group, column, `${speeds.length} of ${members.length}`, ...figures]];
    }),
  );
  return {
    title,
    header: ['Group', kind, 'Workloads', 'Geometric mean', 'Median', 'Worst'],
    rows,
    labels: 2,
  };
}

/**
 * @param {string} title
 * @param {string[]} columns
 * @param {Speeds[]} results
 * @returns {import('./table.mjs').Table}
 */
export function detailTable(title, columns, results) {
  const hasTimes = results.some(({ regExpMs }) => regExpMs !== undefined);
  const rows = results.map(({ workload: { suite, group, name }, regExpMs, speeds }) => [
    `${suite} ${group}`,
    name,
    ...(regExpMs === undefined ? speeds : [regExpMs, ...speeds]).map(figure),
  ]);
  return {
    title,
    header: ['Group', 'Workload', ...(hasTimes ? ['RegExp, ms'] : []), ...columns],
    rows,
    labels: 2,
  };
}
