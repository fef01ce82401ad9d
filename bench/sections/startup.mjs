import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CJS_BUILD, ESM_BUILD } from '../lib/library.mjs';
import { progress } from '../lib/log.mjs';
import { median, timed } from '../lib/statistics.mjs';
import { measureSavedCode } from '../programs/saved-code.mjs';

const FORMATS = [
  { title: '`import`', extension: 'mjs', load: `await import(${JSON.stringify(ESM_BUILD.href)})` },
  { title: '`require`', extension: 'cjs', load: `require(${JSON.stringify(fileURLToPath(CJS_BUILD))})` },
];
/** The host optimises hot WebAssembly in the background, and a process may wait for that before it exits. */
const MATCH_COUNTS = [1, 10, 1000];

/**
 * @param {string} load
 * @param {number} matches
 */
function matching(load, matches) {
  return String.raw`
    const { PCRE } = ${load};
    const re = new PCRE('(\\w+)=(\\d+)');
    for (let i = 0; i < ${matches}; i++) {
      if (re.exec('set width=' + i)[2] !== String(i)) throw new Error('wrong result');
    }`;
}

/**
 * The median milliseconds of each script, by its own clock and from outside. They take turns, in new processes.
 * @param {string[]} scripts
 * @param {string} extension
 * @param {number} runs
 */
function timeScripts(scripts, extension, runs) {
  const folder = mkdtempSync(join(tmpdir(), 'pcre2js-bench-'));
  try {
    const files = scripts.map((script, i) => {
      const file = join(folder, `${i}.${extension}`);
      const timedScript = `const start = performance.now(); ${script}; const ms = performance.now() - start;`;
      writeFileSync(file, `${timedScript} console.log(String(ms));`);
      return file;
    });
    const rounds = Array.from({ length: runs }, () =>
      files.map((file) => timed(() => Number(execFileSync(process.execPath, [file], { encoding: 'utf8' })))),
    );
    return files.map((_, i) => ({
      inside: median(rounds.map((round) => round[i].result)),
      wall: median(rounds.map((round) => round[i].ms)),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @type {import('../run.mjs').Section} */
export async function benchmarkStartup({ short }) {
  const rows = FORMATS.flatMap(({ title, extension, load }) => {
    progress(`startup ${extension}`);
    const scripts = ['', ...MATCH_COUNTS.map((count) => matching(load, count))];
    const [empty, ...others] = timeScripts(scripts, extension, short ? 1 : 7);
    return others.map(({ inside, wall }, i) => [
      title,
      MATCH_COUNTS[i].toLocaleString('en'),
      ...[inside, wall - empty.wall, empty.wall].map((ms) => ms.toFixed(1)),
    ]);
  });
  const header = ['Loaded by', 'Matches', 'Inside, ms', 'To exit, over empty, ms', 'Empty process, ms'];
  return {
    tables: [{ title: 'Loading and matching in a new process', header, rows }, await measureSavedCode(short)],
  };
}
