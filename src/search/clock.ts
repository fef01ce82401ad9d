import { now } from '../core/now.js';
import { compileTime } from '../patterns/compile-time.js';

/** No engine is faster, so this many steps prove that a millisecond has passed. */
const STEPS_PER_MS = 500_000;

const matchingTime = (): number => now() - compileTime();

/** A timeout, which covers the outermost operation that is run on it. */
export class Clock {
  private depth = 0;
  private deadline = Infinity;
  /** The latest reading, and the steps taken since the host's clock last moved. Fake timers stop it for good. */
  private reading = 0;
  private stalledSteps = 0;

  constructor(private readonly timeout: number) {}

  run<Result>(operation: () => Result): Result {
    this.enter();
    try {
      return operation();
    } finally {
      this.leave();
    }
  }

  /** With `leave`, this is `run` for a caller that cannot afford a closure. */
  enter(): void {
    if (this.depth === 0) {
      this.reading = matchingTime();
      this.stalledSteps = 0;
      this.deadline = this.reading + this.timeout;
    }
    this.depth++;
  }

  leave(): void {
    if (--this.depth === 0) this.deadline = Infinity;
  }

  /** The milliseconds that were left at the latest look. */
  get left(): number {
    return this.deadline - this.reading;
  }

  /** @param steps Roughly those taken since the last look. */
  hasExpired(steps = 100): boolean {
    const reading = matchingTime();
    this.stalledSteps = reading === this.reading ? this.stalledSteps + steps : 0;
    this.reading = reading;
    return reading + this.stalledSteps / STEPS_PER_MS > this.deadline;
  }
}
