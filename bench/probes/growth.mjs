import assert from 'node:assert/strict';
import { PCRE } from '../lib/library.mjs';
import { median, timed } from '../lib/statistics.mjs';
import { repeatTo } from '../workloads/inputs.mjs';

/** These let the host optimise the code, and the library's memory grow to the size that it needs. */
const WARM_UP_PASSES = 5;
const PASSES = 5;

/**
 * @param {RegExp} re
 * @param {string} subject
 */
function countByExec(re, subject) {
  let count = 0;
  while (re.exec(subject)) count++;
  return count;
}

/**
 * @typedef {object} GrowthCase
 * @property {string} unit What the subjects repeat.
 * @property {(Class: new (pattern: string, flags: string) => RegExp, a: string, b: string) => unknown} run
 */

/** @type {Record<string, GrowthCase>} */
export const GROWTH_CASES = {
  'A search that finds nothing': {
    unit: 'nothing to see in line 12\n',
    run: (Class, subject) => new Class(String.raw`\d+ errors?`, '').test(subject),
  },
  'A global replace': {
    unit: 'width = 120; ',
    run: (Class, subject) => subject.replace(new Class(String.raw`(\w+) = (\d+)`, 'g'), '$2 = $1'),
  },
  'An `exec` loop of `/\\S+/gu`': {
    unit: 'é ',
    run: (Class, subject) => countByExec(new Class(String.raw`\S+`, 'gu'), subject),
  },
  'Two such loops in step, on two subjects': {
    unit: 'é ',
    run(Class, a, b) {
      const [first, second] = [a, b].map(() => new Class(String.raw`\S+`, 'gu'));
      let count = 0;
      while (first.exec(a) && second.exec(b)) count++;
      return count;
    },
  },
};

/**
 * The milliseconds at a length, and at ten times that.
 * @param {string} name
 * @param {number} length
 */
export function growth(name, length) {
  const { unit, run } = GROWTH_CASES[name];
  /** @param {number} size */
  const timeAt = (size) => {
    const times = Array.from({ length: WARM_UP_PASSES + PASSES }, (_, pass) => {
      const [a, b] = ['a', 'b'].map((side) => repeatTo(size, unit, `${side}${pass}`));
      const { result, ms } = timed(() => run(PCRE, a, b));
      if (pass === 0) assert.ok(result === run(RegExp, a, b), "the result differs from RegExp's");
      return ms;
    });
    return median(times.slice(WARM_UP_PASSES));
  };
  return { small: timeAt(length), large: timeAt(10 * length) };
}
