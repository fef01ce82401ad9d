import { EXAMPLES } from './examples.js';
import { copyOnClick } from './page/copy.js';
import { ExampleBar } from './page/example-bar.js';
import { Form } from './page/form.js';
import { Keeper } from './page/keeper.js';
import { showNotice } from './page/notice.js';
import { Results } from './page/results.js';
import { Timings } from './page/timings.js';
import { Undo } from './page/undo.js';
import { Runner } from './search/runner.js';
import type { Work } from './work/work.js';

const form = new Form(follow);
const undo = new Undo(form);
const examples = new ExampleBar((work) => undo.replace(work));
const results = new Results(form);
const timings = new Timings();
const keeper = new Keeper();
const runner = new Runner();

let latest = new AbortController();

/** Brings the page in line with the work. Whatever was under way for earlier work is dropped. */
function follow(work: Work): void {
  latest.abort();
  const { signal } = (latest = new AbortController());
  examples.follow(work);
  keeper.saveSoon(work);
  results.showSearching();
  timings.clear('…');
  search(work, signal).catch((error: unknown) => {
    if (error !== signal.reason) reportError(error);
  });
}

async function search(work: Work, signal: AbortSignal): Promise<void> {
  if (work.view === 'rules') {
    const outcome = await runner.run('applyRules', work, signal);
    if ('result' in outcome) results.showRules(work, outcome.result);
    else results.showProblem(work, outcome.problem);
    return;
  }
  const outcome = await runner.run('find', work, signal);
  if ('result' in outcome) {
    results.showMatches(work, outcome.result);
    await timings.measure(work, outcome.result, signal);
  } else {
    results.showProblem(work, outcome.problem);
    timings.clear('–');
  }
}

async function openAddress(): Promise<void> {
  const [{ work: firstExample }] = EXAMPLES;
  try {
    undo.replace((await keeper.load()) ?? firstExample);
  } catch (error) {
    undo.replace(
      firstExample,
      `This address is damaged: ${(error as Error).message}. Here is the first example.`,
    );
  }
}

async function addressToCopy(): Promise<string | undefined> {
  const address = await keeper.save(form.read());
  if (!address) showNotice('This work is too long for a link. Shorten the text to share it.');
  return address;
}

copyOnClick('copy-link', addressToCopy);
addEventListener('hashchange', () => void openAddress());
void openAddress();
