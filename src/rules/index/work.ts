/** A job in small steps, each of which yields roughly the nanoseconds that it has taken. */
export type Work<Result = void> = Generator<number, Result, undefined>;

const ITEMS_PER_STEP = 256;

/** Does something for each number from 0 up to `count`, in ranges. */
export function* inSteps(count: number, itemCost: number, act: (start: number, end: number) => void): Work {
  for (let start = 0; start < count; start += ITEMS_PER_STEP) {
    const end = Math.min(count, start + ITEMS_PER_STEP);
    act(start, end);
    yield itemCost * (end - start);
  }
}

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
