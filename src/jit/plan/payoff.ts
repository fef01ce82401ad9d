/** What sparing a short search is worth, in looks at a string. */
const REWARD = 8;
const MAX_BALANCE = 256;
const PAUSE = 2048;

/** Keeps the books of a shortcut, and switches it off for a while when it costs more than it saves. */
export class Payoff {
  /** Below zero it counts down a pause. */
  private balance = MAX_BALANCE;

  isPaused(): boolean {
    if (this.balance >= 0) return false;
    if (++this.balance === 0) this.balance = MAX_BALANCE;
    return true;
  }

  note(looks: number, hasSpared: boolean): void {
    const balance = this.balance - looks + (hasSpared ? REWARD : 0);
    this.balance = balance < 0 ? -PAUSE : Math.min(balance, MAX_BALANCE);
  }
}
