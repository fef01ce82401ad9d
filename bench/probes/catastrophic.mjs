import assert from 'node:assert/strict';
import { PCRE } from '../lib/library.mjs';
import { median, timed } from '../lib/statistics.mjs';
import { repeatTo } from '../workloads/inputs.mjs';

const PASSES = 5;
const ENOUGH_MS = 500;

/**
 * For each pattern, a subject that nearly matches. It holds every literal that the pattern needs, so that looking
 * for those does not settle the search.
 * @type {Record<string, (length: number) => string>}
 */
export const NEAR_MISSES = {
  '^(a+)+$': (length) => repeatTo(length, 'a', '!'),
  '^(\\w+\\s?)*$': (length) => repeatTo(length, 'several words ', '!'),
  '(a|aa)+b': (length) => repeatTo(length, 'a', '!b'),
  '\\s+$': (length) => repeatTo(length, ' ', '!'),
  '.*.*=.*;': (length) => repeatTo(length, 'key=value ', '\n;'),
};

/**
 * The milliseconds of a search under default options.
 * @param {string} pattern
 * @param {number} length
 */
export function catastrophe(pattern, length) {
  const re = new PCRE(pattern);
  const times = [];
  for (const end = performance.now() + ENOUGH_MS; times.length < PASSES && performance.now() < end;) {
    const subject = NEAR_MISSES[pattern](length + times.length);
    const { result, ms } = timed(() => re.test(subject));
    assert.equal(result, false, 'it found a match where there is none');
    times.push(ms);
  }
  return median(times);
}
