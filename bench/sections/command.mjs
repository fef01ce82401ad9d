import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, progress } from '../lib/log.mjs';
import { geometricMean, median, timed } from '../lib/statistics.mjs';
import { TEXTS } from '../workloads/texts.mjs';

/** @typedef {{ title: string, command: string[] }} Program */

/** @type {Program} */
const OURS = {
  title: 'pcre2js',
  command: [process.execPath, fileURLToPath(new URL('../../dist/cli.js', import.meta.url))],
};
/** @type {Program[]} */
const PEERS = [
  { title: '`grep -P`', command: ['grep', '-P'] },
  { title: 'pcre2grep', command: ['pcre2grep', '-u'] },
];

const SEARCHES = [
  ['-n', 'connection reset'],
  ['-c', 'Sherlock Holmes'],
  ['-ci', 'upstream|timeout|refused'],
  ['-n', String.raw`" 50[0-3] \d+`],
  ['-c', String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b`],
  ['-o', '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}'],
  ['-o', String.raw`(?<=took=)8\d\d(?=ms)`],
  ['-c', String.raw`\b([a-z]{4,}) \1\b`],
  ['-c', 'τα[νσ]ο'],
  ['-vc', String.raw`^\s*<`],
];
const TREE = fileURLToPath(new URL('../../node_modules', import.meta.url));
const TREE_SEARCHES = [
  ['-rl', String.raw`Sherlock\s+Holmes`],
  ['-rl', String.raw`\bTODO\b.*\d`],
];

/**
 * @param {Program} program
 * @param {string[]} args
 */
function execute({ command }, args) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return spawnSync(command[0], [...command.slice(1), ...args], {
    env,
    maxBuffer: 2 ** 30,
    encoding: 'latin1',
  });
}

/**
 * The median seconds of each program, as a whole process. They take turns, and must print the same lines.
 * @param {Program[]} programs
 * @param {string[]} args
 * @param {number} runs
 */
function race(programs, args, runs) {
  progress(`command ${args.join(' ')}`);
  const digests = new Set();
  const rounds = Array.from({ length: runs }, () =>
    programs.map((program) => {
      const { result, ms } = timed(() => execute(program, args));
      const lines = result.stdout.split('\n').sort().join('\n');
      digests.add(
        createHash('sha256')
          .update(`${String(result.status)} ${lines}`)
          .digest('hex'),
      );
      return ms / 1000;
    }),
  );
  if (digests.size > 1) fail(`command ${args.join(' ')}`, 'the programs differ');
  return programs.map((_, i) => median(rounds.map((round) => round[i])));
}

/**
 * @param {string} title
 * @param {Program[]} peers
 * @param {string[][]} searches
 * @param {string} path
 * @param {number} runs
 */
function compare(title, peers, searches, path, runs) {
  const times = searches.map((args) => race([OURS, ...peers], [...args, path], runs));
  const speeds = times.map(([ours, ...others]) => others.map((seconds) => seconds / ours));
  const means = peers.map((_, i) => geometricMean(speeds.map((row) => row[i])));
  const rows = searches.map(([options, pattern], i) => [
    `\`${options} '${pattern}'\``,
    ...[times[i][0], ...speeds[i]].map((value) => value.toFixed(2)),
  ]);
  const header = ['Arguments', 'Seconds', ...peers.map((peer) => `Speed against ${peer.title}`)];
  return { title, header, rows: [...rows, ['Geometric mean', '', ...means.map((mean) => mean.toFixed(2))]] };
}

/** @type {import('../run.mjs').Section} */
export function benchmarkCommand({ short }) {
  const [megabytes, runs] = short ? [5, 1] : [500, 2];
  const searches = SEARCHES.filter((_, i) => !short || i % 3 === 0);
  // One that is missing, or a grep without -P, does not end with "no match".
  const peers = PEERS.filter((peer) => execute(peer, ['x']).status === 1);
  const folder = mkdtempSync(join(tmpdir(), 'pcre2js-bench-'));
  try {
    const file = join(folder, 'text');
    const makers = [TEXTS.log, TEXTS.prose, TEXTS.csv, TEXTS.html, TEXTS.greek];
    const piece = Buffer.from(makers.map((make) => `${make()}\n`).join(''));
    for (let size = 0; size < megabytes * 1e6; size += piece.length) appendFileSync(file, piece);
    const greps = peers.filter(({ command }) => command[0] === 'grep');
    return {
      tables: [
        compare(`${megabytes} MB of logs, prose, CSV, HTML and Greek`, peers, searches, file, runs),
        compare("The project's `node_modules`", greps, TREE_SEARCHES.slice(short ? 1 : 0), TREE, runs),
      ],
      versions: peers.map((peer) => execute(peer, ['--version']).stdout.split('\n')[0]),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
