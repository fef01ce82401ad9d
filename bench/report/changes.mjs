// What has changed since another commit.
import { chanceDifference, geometricMean, groupBy } from '../lib/statistics.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { figure } from './table.mjs';

/** @typedef {import('./figures.mjs').Result[][]} Rounds The results of one build, for each time that it ran. */

/**
 * Not a number where a round has no speed.
 * @param {Rounds} rounds
 * @param {string} label
 */
function speedsOf(rounds, label) {
  return rounds.map((results) => Number(results.find((result) => labelOf(result) === label)?.speed));
}

/** @param {number} ratio */
const percent = (ratio) => `${Math.abs(100 * (ratio - 1)).toFixed(0)}%`;

/**
 * @param {number[]} before A group's speed in each round.
 * @param {number[]} after
 */
function describeChange(before, after) {
  const [was, is] = [before, after].map(geometricMean);
  const noise = Math.exp(chanceDifference(before.map(Math.log), after.map(Math.log)));
  const verdict = is > was * noise ? 'faster' : is < was / noise ? 'SLOWER' : '';
  return [figure(was), figure(is), `${is < was ? '-' : '+'}${percent(is / was)}`, percent(noise), verdict];
}

/**
 * A row for each group, over the cases that both builds can run.
 * @param {string} ref
 * @param {string} host
 * @param {Rounds} before
 * @param {Rounds} after
 * @returns {import('./table.mjs').Table}
 */
export function changesTable(ref, host, before, after) {
  const rows = groupBy(after[0], ({ suite, group }) => `${suite} ${group}`).map(([group, cases]) => {
    const labels = cases
      .map(labelOf)
      .filter((label) => speedsOf([...before, ...after], label).every(Boolean));
    const [was, is] = [before, after].map((rounds) =>
      rounds.map((_, round) => geometricMean(labels.map((label) => speedsOf(rounds, label)[round]))),
    );
    return [
      group,
      `${labels.length} of ${cases.length}`,
      ...(labels.length > 0 ? describeChange(was, is) : []),
    ];
  });
  return {
    title: `Speed against RegExp on ${host}, here and at ${ref}: geometric means of ${after.length} rounds`,
    header: ['Group', 'Cases', 'Then', 'Now', 'Change', 'Noise', 'Beyond the noise'],
    rows,
  };
}
