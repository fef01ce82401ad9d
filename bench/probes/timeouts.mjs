import assert from 'node:assert/strict';
import { PatternSet, PCRE } from '../lib/library.mjs';
import { median, timed } from '../lib/statistics.mjs';

/** @typedef {import('../../src/index.js').PCREOptions} PCREOptions */

export const TIMEOUT_MS = 50;
/** So that it is the timeout that ends the work. */
const UNREACHED_STEPS = 4e9;

/**
 * Operations that would run for many seconds. The last two are made of searches that are each short.
 * @type {Record<string, (options: PCREOptions) => () => unknown>}
 */
export const ENDLESS_OPERATIONS = {
  'One search with a backreference': (options) => {
    const re = new PCRE(String.raw`^(a+)+\1$`, '', options);
    return () => re.test(`${'a'.repeat(50)}!`);
  },
  'A global replace': (options) => {
    const re = new PCRE(String.raw`(a+)+\1b|c`, 'g', options);
    const subject = `${'a'.repeat(12)}c`.repeat(200_000);
    return () => subject.replace(re, '-');
  },
  'A PatternSet of 1,000 rules': (options) => {
    const rules = Array.from({ length: 1000 }, (_, i) => String.raw`^(a+)+\1(?:${i})?$`);
    const set = new PatternSet(rules, '', options);
    return () => set.first(`${'a'.repeat(19)}!`);
  },
};

/**
 * The milliseconds from when the timeout is due until the caller has its error.
 * @param {string} name
 * @param {import('../lib/library.mjs').Engine} engine
 * @param {number} runs
 */
export function lateness(name, engine, runs) {
  const operation = ENDLESS_OPERATIONS[name]({ engine, timeout: TIMEOUT_MS, matchLimit: UNREACHED_STEPS });
  const timeOut = () => assert.throws(operation, { name: 'PCRELimitError', limit: 'timeout' });
  const delays = Array.from({ length: runs }, () => timed(timeOut).ms - TIMEOUT_MS);
  return { median: median(delays), worst: Math.max(...delays) };
}
