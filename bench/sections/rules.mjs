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
  const labels = [`\`${name}\``, `\`${use}\``, USES[use].rival];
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

/** @type {import('../run.mjs').Section} */
export function benchmarkRuleSets({ short }) {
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
    ],
  };
}
