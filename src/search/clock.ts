import { now } from '../core/now.js';
import { Status } from '../core/status.js';
import { warmUpTime } from '../patterns/warm-up.js';
import { searchError } from './limits.js';

/** What asking the host for the time takes, with the JavaScript that lies between two such looks. */
const LOOK_NANOSECONDS = 150;

const matchingTime = (): number => now() - warmUpTime();

/** A timeout, which covers the outermost operation that is run on it. */
export class Clock {
  private depth = 0;
  private deadline = Infinity;
  /** The latest reading, and the work since the host's clock last moved. Fake timers and edge hosts stop it. */
  private reading = 0;
  private stalledNanoseconds = 0;

  /** @param outer The clock of the set that this is a rule's own timeout in. */
  constructor(
    readonly timeout: number,
    private readonly outer?: Clock,
  ) {}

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
    if (this.depth++ > 0) return;
    this.reading = matchingTime();
    this.stalledNanoseconds = 0;
    this.deadline = this.reading + this.timeout;
  }

  leave(): void {
    if (--this.depth === 0) this.deadline = Infinity;
  }

  /** Notes roughly what some work must have taken, without a look at the host's clock. */
  charge(nanoseconds: number): void {
    this.stalledNanoseconds += nanoseconds;
    this.outer?.charge(nanoseconds);
  }

  /** @param nanoseconds The same for the work that has not been charged. */
  hasExpired(nanoseconds: number): boolean {
    if (this.depth > 0) {
      const reading = matchingTime();
      this.stalledNanoseconds =
        reading === this.reading ? this.stalledNanoseconds + nanoseconds + LOOK_NANOSECONDS : 0;
      this.reading = reading;
      if (reading + this.stalledNanoseconds / 1e6 > this.deadline) return true;
    }
    return this.outer?.hasExpired(nanoseconds) ?? false;
  }

  check(nanoseconds: number): void {
    if (this.hasExpired(nanoseconds)) throw searchError(Status.TIMEOUT);
  }
}
