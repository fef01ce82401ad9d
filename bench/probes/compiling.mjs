// How the cost of compiling grows with a pattern.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { PCRE } from '../lib/library.mjs';
import { timed } from '../lib/statistics.mjs';
import { ARRANGEMENTS, NODES, patternOfCopies } from '../workloads/large-patterns.mjs';
import { peakMb } from './resident.mjs';

/** PCRE2 lets 250 brackets nest, and a copy may open two. */
export const NESTED_COPIES = 10;

let serial = 0;

/**
 * The milliseconds of constructing a pattern with its generated code, and the megabytes allocated on the way. Those
 * bound the peak, and unlike it do not depend on when garbage is collected.
 * @param {string} pattern
 */
function costOf(pattern) {
  const source = `(?#${serial++})${pattern}`;
  const profiler = new GCProfiler();
  profiler.start();
  let bytes = -getHeapStatistics().used_heap_size;
  const { ms } = timed(() => new PCRE(source, 'J', { engine: 'jit' }));
  bytes += getHeapStatistics().used_heap_size;
  for (const { beforeGC, afterGC } of profiler.stop().statistics)
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  return { ms, mb: bytes / 2 ** 20 };
}

/**
 * The costs of some copies of a node and of ten times as many, in each arrangement that the node allows.
 * @param {string} node
 * @param {number} copies
 */
export function compileGrowth(node, copies) {
  const costs = Object.keys(ARRANGEMENTS).map((arrangement) => {
    if (arrangement === 'nested' && !NODES[node](0).includes('%')) return [];
    const few = arrangement === 'nested' ? NESTED_COPIES : copies;
    const [small, large] = [few, 10 * few].map((count) => patternOfCopies(node, arrangement, count));
    // The JIT itself is cold at first, which would hide growth. So the larger goes first, after a trial.
    return [small, large, small].map(costOf).slice(1).reverse();
  });
  return { costs, peak: peakMb() };
}
