import { figure, whole } from '../report/table.mjs';
import { benchmarkRules } from '../rules.mjs';

/** @type {import('../run.mjs').Section} */
export async function benchmarkRuleSets({ short }) {
  const { searches, builds } = await benchmarkRules({ short });
  return {
    isPrinted: true,
    tables: [
      {
        title: '`PatternSet.first` against a loop over RegExp, for one subject',
        header: ['Set', 'Rules', 'Loop, µs', 'PatternSet, µs', 'Speed'],
        rows: searches.map(({ name, rules, loop, ours }) => [
          `\`${name}\``,
          whole(rules),
          ...[loop, ours, loop / ours].map(figure),
        ]),
      },
      {
        title: 'Building a set in a new process',
        header: ['Set', 'Rules', 'Building, ms', 'With its first searches, ms', 'Memory, MB'],
        rows: builds.map(({ name, rules, built, searched, megabytes }) => [
          `\`${name}\``,
          whole(rules),
          ...[built, searched, megabytes].map(figure),
        ]),
      },
    ],
  };
}
