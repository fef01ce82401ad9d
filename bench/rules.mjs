// PatternSet against a loop over RegExp. Run it as `node bench/rules.mjs [--short]`, after a build.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { parse } from 'yaml';

/** @typedef {{ pattern: string, flags?: string }} Rule */
/** @typedef {{ name: string, rules: Rule[], subjects: string[] }} Workload */
/** @typedef {{ index: number, match: RegExpExecArray } | null} Result */

const SELF = fileURLToPath(import.meta.url);
const SHARED_RULES = new URL('../../shared/rules/', import.meta.url);
const FIRST_SEARCHES = 100;

/** @returns {Promise<typeof import('../src/index.js')>} */
function loadLibrary() {
  return import(new URL('../dist/node/index.js', import.meta.url).href);
}

/**
 * Routes, user agents, firewall rules and log formats. A tenth of the subjects are made for no rule of the set.
 * @param {number} count
 * @returns {Workload}
 */
function generatedWorkload(count) {
  let seed = 1;
  /** @param {number} limit */
  const below = (limit) => (seed = (seed * 48_271) % 0x7fffffff) % limit;
  const syllable = () => 'bcdfghklmnprstvz'[below(16)] + 'aeiou'[below(5)];
  const word = () => Array.from({ length: 2 + below(3) }, syllable).join('');

  /** @type {((a: string, b: string) => Rule & { subject: string })[]} */
  const kinds = [
    (a, b) => ({
      pattern: String.raw`^/api/v\d+/${a}/(\d+)/${b}(?:/([\w-]+))?$`,
      subject: `/api/v2/${a}/${below(1e6)}/${b}/latest`,
    }),
    (a, b) => ({
      pattern: String.raw`(${a}|${b})[/ ](\d+)\.(\d+)(?:\.(\d+))?`,
      subject: `Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ${b}/${below(99)}.1`,
    }),
    (a, b) => ({
      pattern: String.raw`(?:^|[^a-z])${a}\s*\(.*?${b}`,
      flags: 'i',
      subject: `GET /search?q=1;${a.toUpperCase()} (${below(99)}, ${b}) HTTP/1.1`,
    }),
    (a, b) => ({
      pattern: String.raw`^\S+ ${a}\[(\d+)\]: ${b} (?:failed|refused) for (\S+)`,
      subject: `2024-05-01T10:00:00Z ${a}[${below(9999)}]: ${b} refused for 192.0.2.${below(255)}`,
    }),
  ];
  /** @param {number} index */
  const make = (index) => kinds[index % kinds.length](word(), word());
  const rules = Array.from({ length: count }, (_, index) => make(index));
  const subjects = Array.from(
    { length: 1000 },
    (_, i) => (i % 10 ? rules[below(count)] : make(below(4))).subject,
  );
  return { name: 'generated', rules, subjects };
}

/** @returns {Workload[]} */
function sharedWorkloads() {
  if (!existsSync(SHARED_RULES)) return [];
  /** @type {(name: string) => Record<string, Record<string, string>[]>} */
  const load = (name) => {
    /** @type {unknown} */
    const lists = parse(readFileSync(new URL(name, SHARED_RULES), 'utf8'));
    return /** @type {Record<string, Record<string, string>[]>} */ (lists);
  };
  const subjects = load('uap-test-ua.yaml').test_cases.map((each) => each.user_agent_string);
  return Object.entries(load('uap-regexes.yaml')).map(([name, entries]) => ({
    name,
    rules: entries.map(({ regex, regex_flag }) => ({ pattern: regex, flags: regex_flag })),
    subjects,
  }));
}

/**
 * @param {RegExp[]} regexps
 * @param {string} subject
 * @returns {Result}
 */
function firstByLoop(regexps, subject) {
  for (let index = 0; index < regexps.length; index++) {
    const match = regexps[index].exec(subject);
    if (match) return { index, match };
  }
  return null;
}

/**
 * The microseconds a subject in the median pass, after as long a time again for warming up.
 * @param {(subject: string) => Result} first
 * @param {string[]} subjects
 * @param {number} milliseconds
 */
function timeSearches(first, subjects, milliseconds) {
  const passes = [];
  for (const end = performance.now() + 2 * milliseconds; passes.length < 4 || performance.now() < end;) {
    const start = performance.now();
    for (const subject of subjects) first(subject);
    passes.push((1000 * (performance.now() - start)) / subjects.length);
  }
  return median(passes.slice(passes.length >> 1), (time) => time);
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} key
 */
function median(items, key) {
  return items.toSorted((a, b) => key(a) - key(b))[items.length >> 1];
}

/**
 * @param {Workload} workload
 * @param {number} milliseconds
 */
async function compareSearches({ name, rules, subjects }, milliseconds) {
  const { PatternSet } = await loadLibrary();
  const set = new PatternSet(rules);
  const regexps = rules.map(({ pattern, flags }) => new RegExp(pattern, flags));
  /** @param {Result} result */
  const essence = (result) => result && [result.index, result.match.index, ...result.match];
  const check = () => {
    for (const subject of subjects) {
      const expected = essence(firstByLoop(regexps, subject));
      assert.deepEqual(essence(set.first(subject)), expected, `${name}: wrong result for ${subject}`);
    }
  };

  check();
  const loop = timeSearches((subject) => firstByLoop(regexps, subject), subjects, milliseconds);
  const ours = timeSearches((subject) => set.first(subject), subjects, milliseconds);
  // By now the hot rules run on generated code.
  check();
  return { name, rules: rules.length, loop, ours };
}

/**
 * Builds in processes of their own, so that loading the core and warming up the host are on the clock. A large
 * set builds its index during its first searches, so those are timed too.
 * @param {Workload} workload
 * @param {number} runs
 */
function measureBuild({ name, rules, subjects }, runs) {
  const input = JSON.stringify({ name, rules, subjects: subjects.slice(0, FIRST_SEARCHES) });
  const costs = Array.from({ length: runs }, () => {
    const output = execFileSync(process.execPath, ['--expose-gc', SELF, '--build'], { input });
    const [built, searched, megabytes] = String(output).split(' ').map(Number);
    return { built, searched, megabytes };
  });
  return { name, rules: rules.length, ...median(costs, (cost) => cost.built) };
}

/** The child's side of `measureBuild`. */
async function printBuildCost() {
  const { PatternSet } = await loadLibrary();
  /** @type {unknown} */
  const workload = JSON.parse(readFileSync(0, 'utf8'));
  const { rules, subjects } = /** @type {Workload} */ (workload);
  const held = () => {
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  };
  const before = held();
  const start = performance.now();
  const set = new PatternSet(rules);
  const built = performance.now() - start;
  for (const subject of subjects) set.first(subject);
  const searched = performance.now() - start;
  // The size comes last, to keep the set alive while its memory is measured.
  console.log(`${built} ${searched} ${held() - before} ${set.size}`);
}

/**
 * Prints the tables and gives their figures. It throws if a result differs from RegExp's.
 * @param {{ short?: boolean }} [options]
 */
export async function benchmarkRules({ short = false } = {}) {
  const shared = sharedWorkloads();
  const searches = [];
  console.log('\nPatternSet.first       rules  RegExp loop, µs  PatternSet, µs   ratio');
  for (const workload of [generatedWorkload(1000), ...shared]) {
    const result = await compareSearches(workload, short ? 150 : 1500);
    const { name, rules, loop, ours } = result;
    printRow(name, rules, [loop.toFixed(2), 17], [ours.toFixed(2), 16], [(loop / ours).toFixed(1), 8]);
    searches.push(result);
  }

  const sizes = short ? [1000, 10_000] : [1000, 10_000, 100_000];
  const real = shared.flatMap(({ rules }) => rules).slice(0, 1000);
  const sets = sizes.map(generatedWorkload);
  if (real.length > 0) sets.push({ ...shared[0], name: 'uap-core', rules: real });
  console.log(
    `\nIn a new process       rules     building, ms  and ${FIRST_SEARCHES} searches, ms  memory, MB`,
  );
  const builds = sets.map((workload) => {
    const result = measureBuild(workload, short || workload.rules.length > 10_000 ? 1 : 7);
    const { name, rules, built, searched, megabytes } = result;
    printRow(name, rules, [built.toFixed(0), 17], [searched.toFixed(0), 22], [megabytes.toFixed(1), 12]);
    return result;
  });
  return { searches, builds };
}

/**
 * @param {string} name
 * @param {number} rules
 * @param {[text: string, width: number][]} cells
 */
function printRow(name, rules, ...cells) {
  const rest = cells.map(([text, width]) => text.padStart(width)).join('');
  console.log(name.padEnd(20) + String(rules).padStart(8) + rest);
}

if (process.argv[1] === SELF) {
  const { values } = parseArgs({ options: { short: { type: 'boolean' }, build: { type: 'boolean' } } });
  await (values.build ? printBuildCost() : benchmarkRules({ short: values.short }));
}
