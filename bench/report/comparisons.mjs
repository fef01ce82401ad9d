// The tables that set the hosts side by side: the README's, the summary, and one for each section.
import { writeFileSync } from 'node:fs';
import { inProject } from '../../scripts/lib/paths.mjs';
import { HOSTS } from '../hosts/index.mjs';
import { geometricMean, groupBy } from '../lib/statistics.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { drawChart } from './chart.mjs';
import { fillMarkers } from './page.mjs';
import { detailTable, summaryTable } from './speeds.mjs';
import { figure } from './table.mjs';

/** @typedef {import('./figures.mjs').Result} Result */
/** @typedef {import('./figures.mjs').Run} Run */
/** @typedef {{ title: string, results: Result[] }} Column */

/** In the order of the rows. */
const GROUPS = [
  ...['libraries', 'rule-files'].flatMap((group) => [`${group}, cold`, `${group}, warm`]),
  ...['search', 'lookbehind', 'unbounded', 'short', 'calls', 'scaling', 'compiling'],
];

/** The README's rows, each a group of the own suite, which any clone has. */
const HEADLINES = {
  search: 'Searching a long text',
  lookbehind: 'The same, with lookbehind',
  short: 'Matching line by line',
  'rule-files, warm': 'Programs driven by rule files, once warm',
  'rule-files, cold': 'The same, from a cold start',
  'libraries, warm': 'JavaScript libraries with their regexes swapped, once warm',
  'libraries, cold': 'The same, from a cold start',
};
const HEADLINE_HOSTS = ['node', 'chromium'];

/** @param {Result[]} results */
function inOrder(results) {
  return results.toSorted((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}

/**
 * The host and its major version, or as in Bun 1.5 its minor too.
 * @param {Run} run
 */
function titleOf({ version }) {
  return version.replace(/(?<=\d\d|\.\d)\..*/, '');
}

/**
 * @param {Run[]} runs Of one host.
 * @returns {Column}
 */
function columnOf(runs) {
  return { title: titleOf(runs[0]), results: inOrder(runs.flatMap(({ results }) => results)) };
}

/** @param {Column[]} columns */
function byCase(columns) {
  const all = inOrder(columns.flatMap(({ results }) => results));
  return groupBy(all, labelOf).map(([label, [workload]]) => {
    const found = columns.map(({ results }) => results.find((result) => labelOf(result) === label));
    return {
      workload,
      regExpMs: found[0]?.regExpMs ?? '',
      speeds: found.map((result) => result?.speed ?? ''),
    };
  });
}

/**
 * A cell that sums up some results. It owns up to those that have no speed.
 * @param {Result[]} results
 * @param {(speeds: number[]) => string} describe
 */
function cellOf(results, describe) {
  const speeds = results.map(({ speed }) => speed).filter((speed) => typeof speed === 'number');
  if (speeds.length === 0) return '';
  return describe(speeds) + (speeds.length < results.length ? `, ${speeds.length} of ${results.length}` : '');
}

/**
 * @param {Column[]} columns
 * @returns {import('./table.mjs').Table}
 */
function headlineTable(columns) {
  /** @param {number[]} speeds */
  const describe = (speeds) => `${geometricMean(speeds).toPrecision(2)}×`;
  const rows = Object.entries(HEADLINES).map(([group, title]) => [
    title,
    ...columns.map(({ results }) =>
      cellOf(
        results.filter((result) => result.suite === 'own' && result.group === group),
        describe,
      ),
    ),
  ]);
  return { title: '', header: ['Speed against RegExp', ...columns.map(({ title }) => title)], rows };
}

/**
 * @param {Column[]} columns
 * @returns {import('./table.mjs').Table}
 */
function groupTable(columns) {
  /** @param {import('../workloads/catalogue.mjs').Case} result */
  const keyOf = ({ suite, group }) => `${suite} ${group}`;
  /** @param {number[]} speeds */
  const describe = (speeds) => `${figure(geometricMean(speeds))} / ${figure(Math.min(...speeds))}`;
  const cases = byCase(columns).map(({ workload }) => workload);
  const rows = groupBy(cases, keyOf).map(([key, { length }]) => [
    key,
    String(length),
    ...columns.map(({ results }) =>
      cellOf(
        results.filter((result) => keyOf(result) === key),
        describe,
      ),
    ),
  ]);
  const header = ['Group', 'Cases', ...columns.map(({ title }) => title)];
  return { title: 'Speed against RegExp: geometric mean / worst', header, rows };
}

/** @param {Run[]} runs */
function creditOf(runs) {
  const sentences = groupBy(runs, ({ machine }) => machine).map(([machine, members]) => {
    const versions = new Set(members.map(({ version }) => version));
    return `Measured on ${[machine, ...versions].join(', ')}.`;
  });
  const caveat = runs.some(({ short }) => short) ? ['These include rough figures, of a `--short` run.'] : [];
  return [...sentences, ...caveat].join(' ');
}

/**
 * What is printed when a section has run on a host.
 * @param {Run} run
 */
export function tablesOfRun(run) {
  const column = columnOf([run]);
  const cases = byCase([column]);
  return [
    summaryTable('Speed against RegExp, by group', 'Host', [column.title], cases),
    detailTable('Speed against RegExp, by workload', [column.title], cases),
  ];
}

/**
 * Writes all that shows a section's figures.
 * @param {import('./figures.mjs').Figures} figures
 * @param {string} section
 */
export async function writeComparisons(figures, section) {
  /** @param {string[]} sections */
  const runsByHost = (sections, hosts = Object.keys(HOSTS)) =>
    hosts
      .map((host) => sections.flatMap((name) => figures[name]?.[host] ?? []))
      .filter((runs) => runs.length > 0);

  const own = runsByHost([section]);
  const titles = own.map(([run]) => titleOf(run));
  const details = detailTable(
    `Speed against RegExp, and its time on ${titles[0]}`,
    titles,
    byCase(own.map(columnOf)),
  );
  await fillMarkers(section, [details, creditOf(own.flat())]);

  const all = runsByHost(Object.keys(figures));
  const columns = all.map(columnOf);
  await fillMarkers('summary', [groupTable(columns), creditOf(all.flat())]);
  await fillMarkers('headline', [
    headlineTable(runsByHost(Object.keys(figures), HEADLINE_HOSTS).map(columnOf)),
  ]);

  const [{ title, results }] = columns;
  const bars = results.flatMap(({ speed, ...measured }) =>
    typeof speed === 'number' ? [{ ...measured, speed }] : [],
  );
  writeFileSync(inProject('docs/speed.svg'), drawChart(bars, title));
}
