import { callOn } from '../hosts/index.mjs';
import { IDIOMS } from '../idioms/catalogue.mjs';
import { progress } from '../lib/log.mjs';
import { groupBy } from '../lib/statistics.mjs';
import { resultOf } from '../report/figures.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { TEXTS } from '../workloads/texts.mjs';

/** @type {import('../run.mjs').Comparison} */
export async function compareIdioms(host, { short, isChosen }) {
  const budgetMs = short ? 70 : 200;
  const texts = { source: TEXTS.source().slice(0, 100_000), prose: TEXTS.prose(), log: TEXTS.log() };
  const results = [];
  for (const [group, members] of groupBy(IDIOMS.filter(isChosen), ({ group }) => group)) {
    progress(`own/${group}`);
    const outcomes = await callOn(
      host,
      'timeIdiom',
      members.map((idiom) => ({ label: labelOf(idiom), args: [group, idiom.name, texts, budgetMs] })),
    );
    results.push(...members.map((idiom, i) => resultOf(idiom, outcomes[i])));
  }
  return results;
}
