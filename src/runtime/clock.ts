/** A timeout, which covers the outermost operation that is run on it. */
export class Clock {
  private deadline = Infinity;

  constructor(private readonly timeout: number) {}

  run<Result>(operation: () => Result): Result {
    if (this.deadline !== Infinity) return operation();
    this.deadline = performance.now() + this.timeout;
    try {
      return operation();
    } finally {
      this.deadline = Infinity;
    }
  }

  hasExpired(): boolean {
    return performance.now() > this.deadline;
  }
}
