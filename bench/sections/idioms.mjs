import { callOn } from '../hosts/index.mjs';
import { IDIOMS } from '../idioms/catalogue.mjs';
import { progress } from '../lib/log.mjs';
import { resultOf } from '../report/figures.mjs';
import { labelOf } from '../workloads/catalogue.mjs';
import { TEXTS } from '../workloads/texts.mjs';

/** @type {import('../run.mjs').Comparison} */
export async function compareIdioms(host, { short, isChosen }) {
  const budgetMs = short ? 30 : 200;
  const texts = { source: TEXTS.source().slice(0, 100_000), prose: TEXTS.prose(), log: TEXTS.log() };
  const results = [];
  for (const idiom of IDIOMS.filter(isChosen)) {
    const label = labelOf(idiom);
    progress(label);
    const [outcome] = await callOn(host, 'timeIdiom', [
      { label, args: [idiom.group, idiom.name, texts, budgetMs] },
    ]);
    results.push(resultOf(idiom, outcome));
  }
  return results;
}
