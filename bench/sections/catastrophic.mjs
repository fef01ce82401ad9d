import { inChild } from '../lib/child.mjs';
import { timedWithin } from '../lib/deadline.mjs';
import { fail, progress } from '../lib/log.mjs';
import { NEAR_MISSES } from '../probes/catastrophic.mjs';
import { figure, whole } from '../report/table.mjs';

const REGEXP_LENGTHS = [10, 15, 20, 25, 30, 35, 40, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 1e6];

/**
 * The longest subject that RegExp gets through in the time allowed, and its milliseconds.
 * @param {string} pattern
 * @param {number} limitMs
 */
function regExpReach(pattern, limitMs) {
  progress(`RegExp ${pattern}`);
  const re = new RegExp(pattern);
  let cells = ['none'];
  for (const length of REGEXP_LENGTHS) {
    const subject = NEAR_MISSES[pattern](length);
    const search = timedWithin(limitMs, () => re.test(subject));
    if (!search) break;
    if (search.result) return [fail(pattern, 'RegExp matches a subject that is meant not to match')];
    cells = [whole(length), figure(search.ms)];
  }
  return cells;
}

/** @type {import('../run.mjs').Section} */
export function benchmarkCatastrophic({ short }) {
  const lengths = short ? [100_000] : [10_000, 100_000, 1e6];
  const rows = Object.keys(NEAR_MISSES).map((pattern) => [
    `\`${pattern}\``,
    ...lengths.map((length) => figure(inChild('catastrophe', [pattern, length], short ? 3 : 5))),
    ...regExpReach(pattern, short ? 50 : 1000),
  ]);
  const header = [
    'Pattern',
    ...lengths.map((length) => `${whole(length)}, ms`),
    'RegExp: length',
    'RegExp, ms',
  ];
  return { tables: [{ title: 'A search that nearly matches, by length of subject', header, rows }] };
}
