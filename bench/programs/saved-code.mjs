// The programs of rule files with code that was saved beforehand: in a new process, and in workerd.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { inProject } from '../../scripts/lib/paths.mjs';
import { TOOLS } from '../../scripts/lib/tools.mjs';
import { bundleWorker, serveWorker } from '../../scripts/lib/workerd.mjs';
import { installDependencies } from '../../scripts/steps/dependencies.mjs';
import { fail, progress } from '../lib/log.mjs';
import { median } from '../lib/statistics.mjs';
import { PROGRAMS } from './catalogue.mjs';

const WARM_UP_MS = 2000;
const ROUND_MS = 200;
const ROUNDS = 5;

/** @param {string} load It gives `library`, if the program is to have one. */
const coldScript = (load) => `
  import { createHash } from 'node:crypto';
  import { readFileSync } from 'node:fs';
  import { start } from './driver.mjs';
  const { rules, documents } = JSON.parse(readFileSync('input.json', 'utf8'));
  const before = performance.now();
  ${load}
  const output = start(rules, library)(documents[0]);
  const ms = performance.now() - before;
  console.log(ms + ' ' + createHash('sha256').update(JSON.stringify(output)).digest('hex'));`;

const IMPORT = "const library = await import('pcre2js');";
const LOAD = "if (!library.loadCode(readFileSync('code.wasm'))) throw new Error('the code was not taken');";

const SCRIPTS = {
  'save.mjs': `
    import { readFileSync, writeFileSync } from 'node:fs';
    import { PatternSet, PCRE, saveCode } from 'pcre2js';
    import { start } from './driver.mjs';
    const made = [];
    const noting = (Class) => new Proxy(Class, { construct: (_, given) => (made[made.length] = new Class(...given)) });
    start(JSON.parse(readFileSync('input.json', 'utf8')).rules, { PatternSet: noting(PatternSet), PCRE: noting(PCRE) });
    const code = saveCode(made);
    writeFileSync('code.wasm', code);
    process.stdout.write(code);`,
  'regexp.mjs': coldScript('const library = undefined;'),
  'plain.mjs': coldScript(IMPORT),
  'saved.mjs': coldScript(IMPORT + LOAD),
  // Its clock stands still, so it is timed from outside, and so is Node.
  'handler.mjs': `
    import * as library from 'pcre2js';
    import { start } from './driver.mjs';
    import input from './input.json' with { type: 'json' };
    export function handlerFor(code) {
      if (!library.loadCode(code)) throw new Error('the code was not taken');
      const run = start(input.rules, library);
      return (passes) => {
        for (let i = 0; i < passes; i++) input.documents.forEach((text) => run(text));
      };
    }`,
  'worker.mjs': `
    import code from './code.wasm';
    import { handlerFor } from './handler.mjs';
    const handle = handlerFor(code);
    export default { fetch: async (request) => new Response(handle(Number(await request.text()))) };`,
};

/** @typedef {(passes: number) => unknown} Handler */

/**
 * The speed of the second against the first, by the median of some rounds.
 * @param {Handler[]} handlers
 */
async function compareWarm(handlers) {
  /** @type {(handle: Handler, passes: number) => Promise<number>} */
  const time = async (handle, passes) => {
    const before = performance.now();
    await handle(passes);
    return performance.now() - before;
  };
  for (const handle of handlers) for (let ms = 0; ms < WARM_UP_MS;) ms += await time(handle, 1);
  const passes = Math.ceil(ROUND_MS / (await time(handlers[0], 1)));
  const ratios = [];
  while (ratios.length < ROUNDS)
    ratios.push((await time(handlers[0], passes)) / (await time(handlers[1], passes)));
  return median(ratios);
}

/**
 * @param {string} folder
 * @param {Buffer} code
 */
async function compareWorkerd(folder, code) {
  await installDependencies(TOOLS);
  /** @type {unknown} */
  const program = await import(join(folder, 'handler.mjs'));
  const onNode = /** @type {{ handlerFor: (code: Buffer) => Handler }} */ (program).handlerFor(code);
  const { url, close } = await serveWorker(await bundleWorker(join(folder, 'worker.mjs')));
  /** @param {number} passes */
  const inWorkerd = async (passes) => {
    const response = await fetch(url, { method: 'POST', body: String(passes) });
    if (!response.ok) throw new Error(`the worker failed: ${await response.text()}`);
  };
  return compareWarm([onNode, inWorkerd]).finally(close);
}

/**
 * @param {import('./catalogue.mjs').Program} program
 * @param {string} folder
 * @param {boolean} short
 */
async function measure({ name, prepare }, folder, short) {
  const { paths, input } = await prepare();
  const driver = JSON.stringify(fileURLToPath(new URL(paths[1], import.meta.url)));
  const files = { ...SCRIPTS, 'driver.mjs': `export * from ${driver};`, 'input.json': JSON.stringify(input) };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(inProject(), join(folder, 'node_modules/pcre2js'));

  /** @param {string} script */
  const run = (script) => execFileSync(process.execPath, [script], { cwd: folder, maxBuffer: Infinity });
  const code = run('save.mjs');
  const rounds = Array.from({ length: short ? 1 : ROUNDS }, () =>
    ['regexp.mjs', 'plain.mjs', 'saved.mjs'].map((script) => String(run(script)).split(' ')),
  );
  if (new Set(rounds.flat().map(([, hash]) => hash)).size > 1) fail(name, "the output differs from RegExp's");
  const [regexp, ...ours] = [0, 1, 2].map((side) => median(rounds.map((round) => Number(round[side][0]))));
  return [
    name,
    String(input.rules.length),
    ...[code, gzipSync(code)].map(({ length }) => (length / 1e6).toFixed(2)),
    ...ours.map((ms) => (regexp / ms).toFixed(2)),
    short ? '-' : (await compareWorkerd(folder, code)).toFixed(2),
  ];
}

/**
 * @param {boolean} short
 * @returns {Promise<import('../report/table.mjs').Table>}
 */
export async function measureSavedCode(short) {
  const rows = [];
  for (const program of PROGRAMS.filter(({ group }) => group === 'rule-files').slice(
    0,
    short ? 1 : Infinity,
  )) {
    progress(`saved code for ${program.name}`);
    const folder = mkdtempSync(join(tmpdir(), 'pcre2js-bench-'));
    rows.push(await measure(program, folder, short).finally(() => rmSync(folder, { recursive: true })));
  }
  const speeds = ['Cold, against RegExp', 'The same, saved', 'Warm in workerd, against Node'];
  return {
    title: 'Programs with saved code',
    header: ['Program', 'Rules', 'MB', 'Gzipped', ...speeds],
    rows,
  };
}
