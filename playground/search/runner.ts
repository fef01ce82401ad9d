import type { Work } from '../work/work.js';
import type { OutcomeOf, Task } from './worker.js';

const LIMIT_SECONDS = 5;
/** A task that is no longer wanted may go on this long, which is about what a new worker costs. */
const GRACE_MS = 200;

/** Runs tasks in a worker, one at a time, and ends the worker if one takes too long. */
export class Runner {
  private worker: Worker | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  /** Rejects only if the signal is aborted, so no outcome is ever given for work that has changed since. */
  async run<Name extends Task>(task: Name, work: Work, signal: AbortSignal): Promise<OutcomeOf<Name>> {
    const turn = this.lastTurn.then(() => (signal.aborted ? undefined : this.ask(task, work, signal)));
    this.lastTurn = turn;
    const outcome = await turn;
    signal.throwIfAborted();
    return outcome as OutcomeOf<Name>;
  }

  private ask(task: Task, work: Work, signal: AbortSignal): Promise<OutcomeOf<Task>> {
    const worker = (this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    return new Promise((resolve) => {
      let watchdog: number | undefined;
      const finish = (outcome: OutcomeOf<Task>) => {
        clearInterval(watchdog);
        resolve(outcome);
      };
      const abandon = (message: string) => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.worker = undefined;
        finish({ problem: { message } });
      };
      // Counted from the worker's word, so that a slow download of its script does not count,
      // and in ticks, so that time in which the page was asleep does not.
      const watch = () => {
        let elapsed = 0;
        watchdog = window.setInterval(() => {
          elapsed += GRACE_MS;
          if (signal.aborted || elapsed >= 1000 * LIMIT_SECONDS) {
            abandon(`The search was stopped after ${LIMIT_SECONDS} seconds.`);
          }
        }, GRACE_MS);
      };
      worker.onerror = () => abandon('The search could not be started. Check the connection, and try again.');
      worker.onmessage = ({ data }: MessageEvent<OutcomeOf<Task> | 'started'>) =>
        data === 'started' ? watch() : finish(data);
      worker.postMessage({ task, work });
    });
  }
}
