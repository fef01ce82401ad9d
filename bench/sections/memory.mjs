import { inChild, MEMORY_CAP_MB } from '../lib/child.mjs';
import { JIT_EVERY, LARGE_CASES } from '../probes/memory.mjs';
import { figure, whole } from '../report/table.mjs';

/**
 * @param {number[]} counts
 * @returns {import('../report/table.mjs').Table}
 */
function patternsTable(counts) {
  const rows = counts.map((count) => {
    const run = inChild('manyPatterns', [count], 60);
    if (typeof run === 'string') return [whole(count), run];
    return [whole(count), figure(run.ms / 1000), ...[...run.quarters, run.peak].map(whole)];
  });
  return {
    title: `Different patterns in one synchronous loop, one in ${JIT_EVERY} on the JIT: the whole process`,
    header: ['Patterns', 'Time, s', 'At 25%, MB', 'At 50%, MB', 'At 75%, MB', 'At the end, MB', 'Peak, MB'],
    rows,
  };
}

/**
 * @param {number} seconds
 * @returns {import('../report/table.mjs').Table}
 */
function largeCasesTable(seconds) {
  const rows = Object.keys(LARGE_CASES).map((name) => {
    const run = inChild('largeCase', [name], seconds);
    if (typeof run === 'string') return [name, run];
    return [name, figure(run.ms), ...[run.peak, run.held, run.idle].map(whole)];
  });
  return {
    title: `Large cases, capped at ${whole(MEMORY_CAP_MB)} MB and ${seconds} s: memory added to the process`,
    header: ['Case', 'Time, ms', 'Peak, MB', 'Just after, MB', 'Once idle, MB'],
    rows,
  };
}

/** @type {import('../run.mjs').Section} */
export function benchmarkMemory({ short }) {
  return { tables: [patternsTable(short ? [20_000] : [100_000, 1e6]), largeCasesTable(short ? 5 : 20)] };
}
