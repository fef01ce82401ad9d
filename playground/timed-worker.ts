// Both ends of a worker that is stopped when it takes too long.
import type { Query } from './search.js';

export type Outcome<Result> = { readonly result: Result } | { readonly error: string };

const TIMEOUT_MS = 3000;
const STARTED = 'started';

/** The worker's end. */
export function answerQueries(answer: (query: Query) => unknown): void {
  addEventListener('message', ({ data }: MessageEvent<Query>) => {
    postMessage(STARTED);
    try {
      postMessage({ result: answer(data) });
    } catch (error) {
      postMessage({ error: error instanceof Error ? error.message : String(error) });
    }
  });
}

/** The page's end. Only the outcome of the latest query is reported. */
export class TimedWorker<Result> {
  private worker: Worker | undefined;
  private isBusy = false;
  private waiting: Query | undefined;
  private timer: number | undefined;

  constructor(
    private readonly create: () => Worker,
    private readonly report: (outcome: Outcome<Result>) => void,
  ) {}

  ask(query: Query): void {
    this.waiting = this.isBusy ? query : undefined;
    if (this.isBusy) return;
    this.isBusy = true;
    (this.worker ??= this.start()).postMessage(query);
  }

  private start(): Worker {
    const worker = this.create();
    worker.onerror = () => this.abandon('The worker failed.');
    worker.onmessage = ({ data }: MessageEvent<Outcome<Result> | typeof STARTED>) => {
      if (worker !== this.worker) return;
      if (data === STARTED) this.startClock();
      else this.finish(data);
    };
    return worker;
  }

  /** Called once the worker has begun, so that a slow download of its script does not count. */
  private startClock(): void {
    this.timer = window.setTimeout(() => this.abandon(`Stopped after ${TIMEOUT_MS / 1000} s.`), TIMEOUT_MS);
  }

  private abandon(error: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ error });
  }

  private finish(outcome: Outcome<Result>): void {
    clearTimeout(this.timer);
    this.isBusy = false;
    if (this.waiting) this.ask(this.waiting);
    else this.report(outcome);
  }
}
