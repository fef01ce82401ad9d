/** Rules that cannot match before some position, as a heap with the nearest position on top. */
export class Sleepers {
  private readonly positions: number[] = [];
  private readonly rules: number[] = [];

  /** Whether any rule's position has come. */
  isDue(position: number): boolean {
    return this.positions.length > 0 && this.positions[0] <= position;
  }

  get nextPosition(): number | undefined {
    return this.positions.length > 0 ? this.positions[0] : undefined;
  }

  add(rule: number, position: number): void {
    const { positions } = this;
    let hole = positions.length;
    for (let parent; hole > 0 && positions[(parent = (hole - 1) >> 1)] > position; hole = parent) {
      this.put(hole, this.rules[parent], positions[parent]);
    }
    this.put(hole, rule, position);
  }

  /** Takes out the rule on top. */
  wake(): number {
    const { positions, rules } = this;
    const woken = rules[0];
    const position = positions.pop() as number;
    const rule = rules.pop() as number;
    if (rules.length === 0) return woken;
    let hole = 0;
    for (let child = 1; child < positions.length; child = 2 * hole + 1) {
      if (child + 1 < positions.length && positions[child + 1] < positions[child]) child++;
      if (positions[child] >= position) break;
      this.put(hole, rules[child], positions[child]);
      hole = child;
    }
    this.put(hole, rule, position);
    return woken;
  }

  private put(slot: number, rule: number, position: number): void {
    this.rules[slot] = rule;
    this.positions[slot] = position;
  }
}
