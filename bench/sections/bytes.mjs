import { BytePCRE, PCRE } from '../lib/library.mjs';
import { fail, progress } from '../lib/log.mjs';
import { median } from '../lib/statistics.mjs';
import { detailTable, summaryTable } from '../report/speeds.mjs';
import { labelOf } from '../workloads/catalogue.mjs';

const CHUNK_UNITS = 65_536;
const COLUMNS = [
  'Buffer, against `toString` and RegExp',
  'Stream of bytes, against one piece',
  'Stream of strings, against one piece',
];

/** @typedef {() => number | Promise<number>} Pass It gives the number of matches that are not empty. */

/** @param {Iterable<{ 0: { length: number } }>} matches */
function tally(matches) {
  let count = 0;
  for (const match of matches) if (match[0].length > 0) count++;
  return count;
}

/** @param {AsyncIterable<{ 0: { length: number } }>} matches */
async function tallyStream(matches) {
  let count = 0;
  for await (const match of matches) if (match[0].length > 0) count++;
  return count;
}

/**
 * @template Chunk
 * @param {number} length
 * @param {(start: number, end: number) => Chunk} part
 */
function chunked(length, part) {
  return Array.from({ length: Math.ceil(length / CHUNK_UNITS) }, (_, i) =>
    part(i * CHUNK_UNITS, (i + 1) * CHUNK_UNITS),
  );
}

/**
 * The first pass's time divided by the second's. They take turns, and the earlier half is their warm-up.
 * @param {string} label
 * @param {[Pass, Pass]} passes
 * @param {number} budgetMs
 */
async function duel(label, passes, budgetMs) {
  /** @type {[number[], number[]]} */
  const times = [[], []];
  const deadline = performance.now() + budgetMs;
  while (times[0].length < 2 || performance.now() < deadline) {
    const counts = [];
    for (const [side, pass] of passes.entries()) {
      const start = performance.now();
      counts.push(await pass());
      times[side].push(performance.now() - start);
    }
    if (counts[0] !== counts[1]) return fail(label, `${counts[1]} matches, and not ${counts[0]}`);
  }
  const [reference, ours] = times.map((each) => median(each.slice(each.length >> 1)));
  return reference / ours;
}

/**
 * @param {import('../workloads/catalogue.mjs').Workload} workload
 * @param {number} budgetMs
 */
async function measure(workload, budgetMs) {
  const { pattern } = workload;
  const label = labelOf(workload);
  const bytes = Buffer.from(workload.text());
  const text = bytes.toString();
  // Only as UTF-8 do bytes beyond ASCII mean what they do to RegExp.
  const flags =
    bytes.length === text.length || workload.flags.includes('u') ? workload.flags : `${workload.flags}u`;
  const native = new RegExp(pattern, workload.flags);
  const [onBytes, onText] = [new BytePCRE(pattern, flags), new PCRE(pattern, workload.flags)];
  const byteChunks = chunked(bytes.length, (start, end) => bytes.subarray(start, end));
  const textChunks = chunked(text.length, (start, end) => text.slice(start, end));
  return [
    await duel(
      label,
      [() => tally(bytes.toString().matchAll(native)), () => tally(onBytes.findAll(bytes))],
      budgetMs,
    ),
    await duel(
      label,
      [() => tallyStream(onBytes.findAllIn([bytes])), () => tallyStream(onBytes.findAllIn(byteChunks))],
      budgetMs,
    ),
    await duel(
      label,
      [() => tallyStream(onText.findAllIn([text])), () => tallyStream(onText.findAllIn(textChunks))],
      budgetMs,
    ),
  ];
}

/** @type {import('../run.mjs').Section} */
export async function benchmarkBytes({ short, workloads }) {
  const results = [];
  for (const workload of workloads.filter(({ model }) => model === 'scan')) {
    progress(`bytes ${labelOf(workload)}`);
    results.push({ workload, speeds: await measure(workload, short ? 2 : 100) });
  }
  return {
    tables: [
      summaryTable('Bytes and streams: speed by group', 'Input', COLUMNS, results),
      detailTable('Bytes and streams: speed by workload', COLUMNS, results),
    ],
  };
}
