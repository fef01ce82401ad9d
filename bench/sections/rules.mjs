import { inChild } from '../lib/child.mjs';
import { figure, whole } from '../report/table.mjs';
import { RULE_WORKLOADS } from '../workloads/rule-sets.mjs';
import { USES } from '../workloads/rule-uses.mjs';

const SECONDS = 120;

/**
 * @param {string} name
 * @param {boolean} short
 */
function warmRow(name, short) {
  const { use } = RULE_WORKLOADS[name];
  const labels = [`\`${name}\``, `\`${USES[use].method ?? use}\``, USES[use].rival];
  const times = inChild('warmRules', [name, short ? 200 : 2000], SECONDS);
  if (typeof times === 'string') return [...labels, times];
  const { rules, theirs, ours } = times;
  return [...labels, whole(rules), ...[theirs, ours, theirs / ours].map(figure)];
}

/** @param {string} name */
function coldRow(name) {
  const theirs = inChild('coldRules', [name, 'theirs'], SECONDS);
  const ours = inChild('coldRules', [name, 'ours'], SECONDS);
  const speed = typeof theirs === 'number' && typeof ours === 'number' ? [theirs / ours] : [];
  return [`\`${name}\``, ...[theirs, ours, ...speed].map(figure)];
}

/** @param {number} count */
function buildRow(count) {
  const cost = inChild('buildRules', [count], SECONDS);
  return [
    whole(count),
    ...(typeof cost === 'string' ? [cost] : [cost.built, cost.searched, cost.megabytes]).map(figure),
  ];
}

/**
 * @param {string} label
 * @param {number} count
 * @param {'theirs' | 'ours' | 'prepared'} side
 */
function serviceRow(label, count, side) {
  const cost = inChild('startService', [count, side], SECONDS);
  if (typeof cost === 'string') return [label, cost];
  return [label, ...[cost.total, cost.slowest, cost.peak, cost.reload ?? ''].map(figure)];
}

/**
 * @param {number} calls
 * @param {boolean} isPrepared
 */
function timeoutRow(calls, isPrepared) {
  const label = isPrepared ? 'After `prepare`' : 'New';
  const result = inChild('falseTimeouts', [calls, isPrepared], SECONDS);
  return typeof result === 'string'
    ? [label, result]
    : [label, whole(calls), whole(result.timeouts), figure(result.last)];
}

/** @param {number} megabytes */
function streamRow(megabytes) {
  const result = inChild('streamRules', [megabytes], SECONDS);
  if (typeof result === 'string') return [whole(megabytes), result];
  return [
    whole(megabytes),
    ...[result.whole, result.stream, result.stream / result.whole, result.growth].map(figure),
  ];
}

/** @type {import('../run.mjs').Section} */
export function benchmarkRuleSets({ short }) {
  const serviceRules = short ? 1000 : 5000;
  return {
    tables: [
      {
        title: 'A warm `PatternSet`, for one line or file',
        header: ['Set', 'Method', 'Rival', 'Rules', 'Rival, µs', 'PatternSet, µs', 'Speed'],
        rows: Object.keys(RULE_WORKLOADS).map((name) => warmRow(name, short)),
        labels: 3,
      },
      {
        title: 'Building a set and scanning one file, in a new process',
        header: ['Set', 'Loop over RegExp, ms', 'PatternSet, ms', 'Speed'],
        rows: [coldRow('secrets')],
      },
      {
        title: 'Building a set of `generated` rules in a new process',
        header: ['Rules', 'Building, ms', 'With 100 searches, ms', 'Memory, MB'],
        rows: (short ? [1000, 10_000] : [1000, 10_000, 100_000]).map(buildRow),
      },
      {
        title: `The first 200 answers of ${whole(serviceRules)} \`generated\` rules in a new process, with building`,
        header: ['By', 'All, ms', 'Slowest call, ms', 'Peak memory, MB', 'Again with one rule changed, ms'],
        rows: [
          serviceRow('A loop over RegExp', serviceRules, 'theirs'),
          serviceRow('`PatternSet`', serviceRules, 'ours'),
          serviceRow('`PatternSet` and `prepare`', serviceRules, 'prepared'),
        ],
      },
      {
        title: '40 rules of 300 words each with `timeout: 50`, on 20,000 harmless characters',
        header: ['Set', 'Calls', 'Timeouts', 'Last call, ms'],
        rows: short ? [timeoutRow(3, true)] : [timeoutRow(40, false), timeoutRow(40, true)],
      },
      {
        title: '200 rules for tokens on a stream, in chunks of 64 KB',
        header: ['Stream, MB', '`scan`, MB/s', '`scanIn`, MB/s', 'Speed', 'Growth of memory, MB'],
        rows: [streamRow(short ? 32 : 5120)],
      },
    ],
  };
}
