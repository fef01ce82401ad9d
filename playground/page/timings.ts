import type { Findings } from '../search/find.js';
import type { Outcome } from '../search/problem.js';
import { Runner } from '../search/runner.js';
import { countOf } from '../search/spans.js';
import type { Timing } from '../search/timing.js';
import type { Work } from '../work/work.js';
import { byId } from './dom.js';
import { formatCount, formatTime } from './format.js';

/** Measuring waits for a pause in the typing. */
const PAUSE_MS = 300;

/** Times both engines, in a worker of its own: the next search need not wait for a RegExp that hangs. */
export class Timings {
  private readonly runner = new Runner();

  clear(placeholder: string): void {
    for (const id of ['pcre-time', 'regexp-time']) byId(id).textContent = placeholder;
    for (const id of ['pcre-note', 'regexp-note', 'plan']) byId(id).textContent = '';
  }

  async measure(work: Work, findings: Findings, signal: AbortSignal): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    // One after the other, so that they do not slow each other down.
    const ours = await this.runner.run('timePcre', work, signal);
    show('pcre', ours, ({ obstacle }) =>
      obstacle ? `No promise of linear time, because of ${obstacle}.` : 'Each search takes linear time.',
    );
    if ('result' in ours) byId('plan').textContent = `Plan: ${ours.result.plan}`;

    const theirs = await this.runner.run('timeRegExp', work, signal);
    show('regexp', theirs, ({ count, fingerprint }) =>
      count === countOf(findings.matches) && fingerprint === findings.fingerprint
        ? 'RegExp finds the same matches.'
        : `RegExp reads the pattern differently, and finds ${formatCount(count, 'match', 'matches')}.`,
    );
  }
}

function show<Result extends Timing>(
  engine: 'pcre' | 'regexp',
  outcome: Outcome<Result>,
  describe: (result: Result) => string,
): void {
  const [time, note] =
    'result' in outcome
      ? [formatTime(outcome.result.milliseconds), describe(outcome.result)]
      : ['–', outcome.problem.message];
  byId(`${engine}-time`).textContent = time;
  byId(`${engine}-note`).textContent = note;
}
