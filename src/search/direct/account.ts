/** The reviews that do without a look, once it has used up its credit. */
const PAUSE = 256;

/** What a look before the call has saved lately, in any unit. */
export class Account {
  private balance: number;
  private pause = 0;

  /** @param credit What the look may lose in a row. */
  constructor(private readonly credit: number) {
    this.balance = credit;
  }

  get pays(): boolean {
    return this.balance >= 0;
  }

  note(saving: number): void {
    this.balance = Math.min(this.balance + saving, this.credit);
  }

  /** Says whether to make the look, which is tried again after a pause. */
  review(): boolean {
    if (!this.pays && ++this.pause > PAUSE) [this.balance, this.pause] = [this.credit, 0];
    return this.pays;
  }
}
