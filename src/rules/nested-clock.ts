import { Clock } from '../search/clock.js';

/** A rule's own timeout, inside that of its set. */
export class NestedClock extends Clock {
  constructor(
    timeout: number,
    private readonly outer: Clock | undefined,
  ) {
    super(timeout);
  }

  override hasExpired(steps?: number): boolean {
    return super.hasExpired(steps) || (this.outer?.hasExpired(steps) ?? false);
  }
}
