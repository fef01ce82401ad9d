// The benchmark. It measures dist/, so run it as `npm run bench`, which builds first.
import { parseArgs } from 'node:util';
import { fail, failures, progress } from './lib/log.mjs';
import { describeMachine, writeSection } from './report/page.mjs';
import { toPlainText } from './report/table.mjs';
import { benchmarkCatastrophic } from './sections/catastrophic.mjs';
import { benchmarkChromium } from './sections/chromium.mjs';
import { benchmarkConstruction } from './sections/construction.mjs';
import { benchmarkGrowth } from './sections/growth.mjs';
import { benchmarkMemory } from './sections/memory.mjs';
import { benchmarkMethods } from './sections/methods.mjs';
import { benchmarkPcreOnly } from './sections/pcre-only.mjs';
import { benchmarkRuleSets } from './sections/rules.mjs';
import { benchmarkStartup } from './sections/startup.mjs';
import { benchmarkTimeouts } from './sections/timeouts.mjs';
import { benchmarkWorkloads } from './sections/workloads.mjs';
import { WORKLOADS } from './workloads/catalogue.mjs';

/** @typedef {import('./workloads/catalogue.mjs').Workload} Workload */
/**
 * @typedef {object} Report
 * @property {import('./report/table.mjs').Table[]} tables
 * @property {string} [chart]
 * @property {string[]} [versions] Those of other programs that took part.
 */
/** @typedef {(settings: { short: boolean, workloads: Workload[] }) => Report | Promise<Report>} Section */

const REGEXP_GROUPS = ['search', 'lookbehind', 'unbounded', 'short'];

/** @type {Record<string, { run: Section, groups?: string[] }>} */
const SECTIONS = {
  workloads: { run: benchmarkWorkloads, groups: REGEXP_GROUPS },
  methods: { run: benchmarkMethods, groups: ['search'] },
  'pcre-only': { run: benchmarkPcreOnly, groups: ['pcre-only'] },
  rules: { run: benchmarkRuleSets },
  catastrophic: { run: benchmarkCatastrophic },
  timeouts: { run: benchmarkTimeouts },
  startup: { run: benchmarkStartup },
  construction: { run: benchmarkConstruction },
  growth: { run: benchmarkGrowth },
  memory: { run: benchmarkMemory },
  chromium: { run: benchmarkChromium, groups: REGEXP_GROUPS },
};

const USAGE = `Usage: npm run bench -- [options] [name ...]

A name is that of a section, a suite, a group or a workload.
  Sections    ${Object.keys(SECTIONS).join(' ')}
  Suites      ${[...new Set(WORKLOADS.map(({ suite }) => suite))].join(' ')}
  Groups      ${REGEXP_GROUPS.join(' ')}

  --short     a quick run that checks results; its timings are rough
  --chromium  adds the section that needs Chromium
  --write     rewrites the sections that ran in docs/performance.md, and its chart`;

/**
 * Suites narrow the choice; groups and workloads add up.
 * @param {string[]} names
 */
function chooseWorkloads(names) {
  const suites = names.filter((name) => WORKLOADS.some(({ suite }) => suite === name));
  const others = names.filter((name) => !suites.includes(name));
  const unknown = others.find((other) => !WORKLOADS.some(({ group, name }) => [group, name].includes(other)));
  if (unknown !== undefined) throw new Error(`Nothing is named "${unknown}"`);
  return WORKLOADS.filter(({ suite }) => suites.length === 0 || suites.includes(suite)).filter(
    ({ group, name }) => others.length === 0 || others.includes(group) || others.includes(name),
  );
}

/** What the command line asks for. It throws if that makes no sense. */
function readCommandLine() {
  const flag = /** @type {const} */ ({ type: 'boolean', default: false });
  const options = { short: flag, chromium: flag, write: flag, help: flag };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const named = positionals.filter((name) => Object.hasOwn(SECTIONS, name));
  const filters = positionals.filter((name) => !named.includes(name));
  const chosen = chooseWorkloads(filters);
  if (values.write && filters.length > 0) throw new Error('--write takes whole sections, not workloads');

  const plan = Object.entries(SECTIONS).flatMap(([name, { run, groups }]) => {
    const workloads = chosen.filter(({ group }) => groups?.includes(group));
    const byDefault = named.length === 0 && (groups !== undefined || filters.length === 0);
    const isWanted = named.includes(name) || (name === 'chromium' ? values.chromium : byDefault);
    return isWanted && (!groups || workloads.length > 0) ? [{ name, run, workloads }] : [];
  });
  if (plan.length === 0) throw new Error('Those sections have none of those workloads');
  return { ...values, plan };
}

/** @param {ReturnType<typeof readCommandLine>} request */
async function runSections({ plan, short, write }) {
  console.log(describeMachine());
  for (const { name, run, workloads } of plan) {
    progress(`== ${name}`);
    const earlierFailures = failures.length;
    try {
      const report = await run({ short, workloads });
      for (const table of report.tables) console.log(toPlainText(table));
      const command = `npm run bench -- ${short ? '--short ' : ''}${name}`;
      if (write && failures.length === earlierFailures) await writeSection(name, report, command);
      else if (write) progress(`${name} is not written, as it failed`);
    } catch (error) {
      fail(name, error);
    }
  }
  progress(failures.length > 0 ? ['Failed:', ...failures].join('\n  ') : 'Done, with no wrong result');
  if (failures.length > 0) process.exitCode = 1;
}

try {
  const request = readCommandLine();
  if (request.help) console.log(USAGE);
  else await runSections(request);
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
