import type { Slot } from './bridge.js';

/** The places in the core's table that hold generated functions. */
export class Slots {
  private readonly vacant: Slot[] = [];

  constructor(private readonly table: WebAssembly.Table) {}

  /** The caller owns the place. */
  add(generated: unknown): Slot {
    const { table, vacant } = this;
    if (vacant.length === 0) {
      const more = table.length;
      const first = table.grow(more);
      for (let slot = first; slot < first + more; slot++) vacant.push(slot as Slot);
    }
    const slot = vacant.pop() as Slot;
    table.set(slot, generated);
    return slot;
  }

  remove(slot: Slot): void {
    this.table.set(slot, null);
    this.vacant.push(slot);
  }
}
