// The benchmark. It measures dist/, so run it as `npm run bench`, which builds first.
import { parseArgs } from 'node:util';
import { HOSTS, OWN_DIST } from './hosts/index.mjs';
import { IDIOMS } from './idioms/catalogue.mjs';
import { buildOf, findCommit } from './lib/builds.mjs';
import { excused, fail, failures, progress } from './lib/log.mjs';
import { PROGRAMS } from './programs/catalogue.mjs';
import { changesTable } from './report/changes.mjs';
import { tablesOfRun, writeComparisons } from './report/comparisons.mjs';
import { storeRun } from './report/figures.mjs';
import { describeMachine, fillMarkers } from './report/page.mjs';
import { toPlainText } from './report/table.mjs';
import { benchmarkBytes } from './sections/bytes.mjs';
import { benchmarkCatastrophic } from './sections/catastrophic.mjs';
import { benchmarkCommand } from './sections/command.mjs';
import { benchmarkConstruction } from './sections/construction.mjs';
import { benchmarkEngines } from './sections/engines.mjs';
import { benchmarkGrowth } from './sections/growth.mjs';
import { compareIdioms } from './sections/idioms.mjs';
import { benchmarkCompiling, benchmarkLargePatterns } from './sections/large-patterns.mjs';
import { benchmarkMemory } from './sections/memory.mjs';
import { benchmarkMethods } from './sections/methods.mjs';
import { benchmarkPcreOnly } from './sections/pcre-only.mjs';
import { comparePrograms } from './sections/programs.mjs';
import { benchmarkRuleSets } from './sections/rules.mjs';
import { benchmarkStartup } from './sections/startup.mjs';
import { benchmarkTimeouts } from './sections/timeouts.mjs';
import { compareWorkloads } from './sections/workloads.mjs';
import { REGEXP_GROUPS, WORKLOADS } from './workloads/catalogue.mjs';

/** @typedef {import('./workloads/catalogue.mjs').Case} Case */
/** @typedef {import('./workloads/catalogue.mjs').Workload} Workload */
/**
 * @typedef {object} Report
 * @property {import('./report/table.mjs').Table[]} tables
 * @property {string[]} [versions] Those of other programs that took part.
 */
/** @typedef {(settings: { short: boolean, workloads: Workload[] }) => Report | Promise<Report>} Section */
/** @typedef {{ short: boolean, write: boolean, isChosen: (measured: Case) => boolean }} Settings */
/**
 * @typedef {(host: import('./hosts/index.mjs').Host, settings: Settings) =>
 *   Promise<import('./report/figures.mjs').Result[]>} Comparison
 */

/**
 * The sections that run on any host, and make up the README's table.
 * @type {Record<string, { run: Comparison, cases: Case[] }>}
 */
const COMPARISONS = {
  programs: { run: comparePrograms, cases: PROGRAMS },
  workloads: { run: compareWorkloads, cases: WORKLOADS.filter(({ group }) => REGEXP_GROUPS.includes(group)) },
  idioms: { run: compareIdioms, cases: IDIOMS },
};

/**
 * The sections that run on this Node alone. The longest come last.
 * @type {Record<string, { run: Section, groups?: string[] }>}
 */
const SECTIONS = {
  catastrophic: { run: benchmarkCatastrophic },
  timeouts: { run: benchmarkTimeouts },
  startup: { run: benchmarkStartup },
  construction: { run: benchmarkConstruction },
  growth: { run: benchmarkGrowth },
  memory: { run: benchmarkMemory },
  'large-patterns': { run: benchmarkLargePatterns },
  'compile-growth': { run: benchmarkCompiling },
  methods: { run: benchmarkMethods, groups: ['search'] },
  bytes: { run: benchmarkBytes, groups: ['search', 'lookbehind'] },
  'pcre-only': { run: benchmarkPcreOnly, groups: ['pcre-only'] },
  rules: { run: benchmarkRuleSets },
  command: { run: benchmarkCommand },
  engines: { run: benchmarkEngines, groups: REGEXP_GROUPS },
};

const CASES = [...PROGRAMS, ...WORKLOADS, ...IDIOMS];
const NAMES = {
  sections: [...Object.keys(COMPARISONS), ...Object.keys(SECTIONS)],
  hosts: Object.keys(HOSTS),
  suites: [...new Set(CASES.map(({ suite }) => suite))],
  groups: [...new Set(CASES.map(({ group }) => group))],
};

/** Of the whole programs, a short run has only these, unless it is given others. */
const QUICK_PROGRAMS = ['marked', 'validator', 'log-formats', 'banners'];

const USAGE = `Usage: npm run bench -- [options] [name ...]

A name is that of a single workload, idiom or program, or one of these:
${Object.entries(NAMES)
  .map(([kind, names]) => `  ${kind.padEnd(13)}${names.join(' ')}`)
  .join('\n')}

  --against REF  runs ${Object.keys(COMPARISONS).join(', ')} on that commit too, and prints each group's change
  --short        a quick run, of part of the own suite unless more is named; its timings are rough
  --all-hosts    runs ${Object.keys(COMPARISONS).join(', ')} on every host, not only on node
  --write        rewrites the figures of each section in the README and the manual, as it ends`;

/** @param {Case} measured */
function isQuick(measured) {
  const isProgram = PROGRAMS.some((program) => program === measured);
  return isProgram ? QUICK_PROGRAMS.includes(measured.name) : measured.suite === 'own';
}

/**
 * Suites narrow the choice; groups and single cases add up.
 * @param {string[]} names
 * @returns {Settings['isChosen']}
 */
function chooserOf(names) {
  const suites = names.filter((name) => CASES.some(({ suite }) => suite === name));
  const others = names.filter((name) => !suites.includes(name));
  const unknown = others.find((other) => !CASES.some(({ group, name }) => [group, name].includes(other)));
  if (unknown !== undefined) throw new Error(`Nothing is named "${unknown}"`);
  return ({ suite, group, name }) =>
    (suites.length === 0 || suites.includes(suite)) &&
    (others.length === 0 || others.includes(group) || others.includes(name));
}

/**
 * @param {string} name
 * @param {string} hostName
 * @param {Settings} settings
 * @param {URL} dist
 */
async function measure(name, hostName, settings, dist) {
  const host = HOSTS[hostName](dist);
  const results = await COMPARISONS[name].run(host, settings).finally(host.close);
  return { version: host.version, machine: describeMachine(), short: settings.short, results };
}

/**
 * Prints what has changed in a section since a commit. The builds take turns, and so does which of them is first.
 * @param {string} name
 * @param {string} hostName
 * @param {Settings} settings
 * @param {{ ref: string, dist: URL | undefined }} base It has no `dist` if it cannot be built.
 */
async function runAgainst(name, hostName, settings, { ref, dist }) {
  const [before, after] = [[], []].map(
    (runs) => /** @type {import('./report/figures.mjs').Result[][]} */ (runs),
  );
  let version = '';
  const turns = [
    async () => {
      const run = dist && (await excused(ref, () => measure(name, hostName, settings, dist)));
      before.push(run?.results ?? []);
    },
    async () => {
      const run = await measure(name, hostName, settings, OWN_DIST);
      after.push(run.results);
      ({ version } = run);
    },
  ];
  for (let round = 0; round < (settings.short ? 2 : 4); round++)
    for (const turn of round % 2 ? turns.toReversed() : turns) await turn();
  console.log(toPlainText(changesTable(ref, version, before, after)));
  return undefined;
}

/**
 * Prints a section's figures, and gives the function that writes them.
 * @param {string} name
 * @param {string} hostName
 * @param {Settings} settings
 */
async function runComparison(name, hostName, settings) {
  const run = await measure(name, hostName, settings, OWN_DIST);
  for (const table of tablesOfRun(run)) console.log(toPlainText(table));
  return async () => writeComparisons(await storeRun(name, hostName, run), name);
}

/**
 * The same for a section of this Node's.
 * @param {string} name
 * @param {Workload[]} workloads
 * @param {Settings} settings
 */
async function runSection(name, workloads, { short }) {
  const { tables, versions = [] } = await SECTIONS[name].run({ short, workloads });
  for (const table of tables) console.log(toPlainText(table));
  const machine = describeMachine([`Node ${process.versions.node}`, ...versions]);
  const credit = `Measured by \`npm run bench -- ${short ? '--short ' : ''}${name}\` on ${machine}.`;
  return () => fillMarkers(name, [...tables, credit]);
}

/** @param {string} ref */
async function baseAt(ref) {
  const commit = await findCommit(ref);
  return { ref, dist: await excused(ref, () => buildOf(commit)) };
}

/** What the command line asks for. It throws if that makes no sense. */
async function readCommandLine() {
  const flag = /** @type {const} */ ({ type: 'boolean', default: false });
  const against = /** @type {const} */ ({ type: 'string' });
  const options = { against, short: flag, 'all-hosts': flag, write: flag, help: flag };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const sections = positionals.filter((name) => NAMES.sections.includes(name));
  const hosts = values['all-hosts'] ? NAMES.hosts : positionals.filter((name) => NAMES.hosts.includes(name));
  const filters = positionals.filter((name) => !sections.includes(name) && !hosts.includes(name));
  if (values.write && filters.length > 0) throw new Error('--write takes whole sections, not workloads');
  if (values.write && values.against !== undefined) throw new Error('--write does not go with --against');
  if (hosts.length === 0) hosts.push('node');
  const isChosen = values.short && filters.length === 0 ? isQuick : chooserOf(filters);
  const settings = { ...values, isChosen };
  const base = values.against === undefined ? undefined : await baseAt(values.against);

  const comparisons = Object.entries(COMPARISONS)
    .filter(([name]) => sections.length === 0 || sections.includes(name))
    .filter(([, { cases }]) => cases.some(isChosen))
    .flatMap(([name]) =>
      hosts.map((host) => ({
        title: `${name} on ${host}`,
        run: () => (base ? runAgainst(name, host, settings, base) : runComparison(name, host, settings)),
      })),
    );
  const others = Object.entries(SECTIONS).flatMap(([name, { groups }]) => {
    const workloads = WORKLOADS.filter(isChosen).filter(({ group }) => groups?.includes(group));
    const byDefault = sections.length === 0 && (groups !== undefined || filters.length === 0);
    const isWanted = hosts.includes('node') && (sections.includes(name) || byDefault);
    if (!isWanted || (groups && workloads.length === 0)) return [];
    return [{ title: name, run: () => runSection(name, workloads, settings) }];
  });
  const plan = [...comparisons, ...others];
  if (plan.length === 0) throw new Error('Those sections have none of those workloads or hosts');
  return { ...values, plan };
}

/** @param {Awaited<ReturnType<typeof readCommandLine>>} request */
async function runPlan({ plan, write }) {
  console.log(describeMachine([`Node ${process.versions.node}`]));
  for (const { title, run } of plan) {
    progress(`== ${title}`);
    const earlierFailures = failures.length;
    try {
      const writeFigures = await run();
      if (write && failures.length === earlierFailures) await writeFigures?.();
      else if (write) progress(`${title} is not written, as it failed`);
    } catch (error) {
      fail(title, error);
    }
  }
  progress(failures.length > 0 ? ['Failed:', ...failures].join('\n  ') : 'Done, with no wrong result');
  if (failures.length > 0) process.exitCode = 1;
}

try {
  const request = await readCommandLine();
  if (request.help) console.log(USAGE);
  else await runPlan(request);
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
