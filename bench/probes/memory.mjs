import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { PCRE } from '../lib/library.mjs';
import { timed } from '../lib/statistics.mjs';
import { repeatTo } from '../workloads/inputs.mjs';
import { Random } from '../workloads/random.mjs';
import { collectedMb, peakMb, residentMb } from './resident.mjs';

export const JIT_EVERY = 100;
const IDLE_MS = 500;

/**
 * Makes and uses different patterns in one synchronous loop, where no finalizer or timer can run.
 * @param {number} count
 */
export function manyPatterns(count) {
  /** @type {number[]} */
  const quarters = [];
  const { ms } = timed(() => {
    for (let i = 1; i <= count; i++) {
      const re = new PCRE(String.raw`\bid${i}=(\w+)`, '', { engine: i % JIT_EVERY ? 'auto' : 'jit' });
      assert.equal(re.exec(`a=1 id${i}=found`)?.[1], 'found');
      if (i % (count / 4) === 0) quarters.push(residentMb());
    }
  });
  return { ms, quarters, peak: peakMb() };
}

/** @param {number} length */
function searchToTheEnd(length) {
  const subject = repeatTo(length, 'nothing to see in line 12\n', ' 7 errors');
  return () => assert.equal(new PCRE(String.raw`\d+ errors`).exec(subject)?.index, length - 8);
}

/**
 * Each makes its input, and gives the work to measure.
 * @type {Record<string, () => () => void>}
 */
export const LARGE_CASES = {
  '500 compiled patterns on one subject of a million characters': () => {
    const patterns = Array.from({ length: 500 }, (_, i) => new PCRE(`<${i}>`, '', { engine: 'jit' }));
    for (const re of patterns) re.test('');
    const subject = repeatTo(1e6, 'filler ', '<250>');
    return () => assert.equal(patterns.filter((re) => re.test(subject)).length, 1);
  },
  'A subject of 10 million characters': () => searchToTheEnd(1e7),
  'A subject of 100 million characters': () => searchToTheEnd(1e8),
  'A word list of 1 MB as one pattern': () => {
    const random = new Random(1);
    const words = Array.from({ length: 2 ** 20 / 8 }, () => random.string('abcdefghijklmnopqrstuvwxyz', 7));
    const pattern = String.raw`\b(?:${words.join('|')})\b`;
    const listed = words.filter((_, i) => i % 2000 === 1999);
    const subject = listed.join(' and unlisted ');
    return () => assert.deepEqual([...(subject.match(new PCRE(pattern, 'g')) ?? [])], listed);
  },
  '`^(?:a|b)*$` on two million characters': () => {
    const subject = repeatTo(2e6, 'ab', '');
    return () => assert.equal(new PCRE('^(?:a|b)*$').test(subject), true);
  },
};

/**
 * Resident megabytes, over those of a process that has loaded the core and holds the input.
 * @param {string} name
 */
export async function largeCase(name) {
  new PCRE('a').test('a');
  const work = LARGE_CASES[name]();
  const before = collectedMb();
  const { ms } = timed(work);
  const [peak, held] = [peakMb() - before, collectedMb() - before];
  await sleep(IDLE_MS);
  const idle = collectedMb() - before;
  // This shows that all still works, and keeps the input alive until now, lest its release pass for ours.
  work();
  return { ms, peak, held, idle };
}
