const MAX_BALANCE = 2048;
const PAUSE = 2048;

/** Roughly the nanoseconds that it takes to copy a line and search it. */
export const SEARCH_COST = 80;

/** Keeps the books of a shortcut, and switches it off for a while when it costs more than it saves. */
export class Payoff {
  /** Below zero it counts down a pause. */
  private balance = MAX_BALANCE;

  isPaused(): boolean {
    if (this.balance >= 0) return false;
    if (++this.balance === 0) this.balance = MAX_BALANCE;
    return true;
  }

  /** @param gain Roughly the nanoseconds that one use has saved, less those that it took. */
  note(gain: number): void {
    const balance = this.balance + gain;
    this.balance = balance < 0 ? -PAUSE : Math.min(balance, MAX_BALANCE);
  }
}
