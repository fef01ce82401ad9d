// WebAssembly has no goto. This writes a graph of labels with what it has: a jump forward leaves a block that
// ends at its target, and a jump back repeats a loop. A loop that is entered at several labels learns which one
// from a local, the route.
import { type Bytes, flatten, list, unsigned } from './encoding.js';
import { type Jump, Label, type TableJump } from './graph.js';
import { value } from './integers.js';
import { findRegions, type Loop, type Region } from './regions.js';

const enum Opcode {
  UNREACHABLE = 0x00,
  BLOCK = 0x02,
  LOOP = 0x03,
  END = 0x0b,
  BR = 0x0c,
  BR_IF = 0x0d,
  BR_TABLE = 0x0e,
  LOCAL_GET = 0x20,
  LOCAL_SET = 0x21,
  NO_RESULT = 0x40,
}

/** How to reach a label: by a branch to the construct at this depth, with this route if it needs one. */
interface Way {
  readonly depth: number;
  readonly route: number | undefined;
}

export function structure(entry: Label, routeLocal: number): number[] {
  const writer = new Writer(routeLocal);
  writer.region(findRegions(entry));
  writer.output.push(Opcode.UNREACHABLE);
  return writer.output;
}

class Writer {
  readonly output: number[] = [];
  private depth = 0;
  private readonly ways = new Map<Label, Way>();

  constructor(private readonly routeLocal: number) {}

  /** Opens a block for each item, the last one's outermost, and closes it where that item begins. */
  region(items: Region, loop?: Loop): void {
    const top = this.depth;
    for (const item of items.toReversed()) {
      this.open(Opcode.BLOCK);
      if (item instanceof Label) this.ways.set(item, { depth: this.depth, route: undefined });
      else this.routeTo(item, this.depth);
    }
    if (loop && loop.entries.length > 1) this.dispatch(loop.entries);

    for (const item of items) {
      this.close();
      // Only a jump back can reach an item that has begun, and that goes by way of the loop's top.
      const entries = item instanceof Label ? [item] : item.entries;
      if (item instanceof Label) {
        if (loop) this.routeBack(loop, entries, top);
        this.label(item);
      } else {
        this.open(Opcode.LOOP);
        this.region(item.body, item);
        this.close();
        if (loop) this.routeBack(loop, entries, top);
      }
    }
  }

  private routeTo({ entries }: Loop, depth: number): void {
    entries.forEach((entry, i) => this.ways.set(entry, { depth, route: entries.length > 1 ? i : undefined }));
  }

  private routeBack({ entries }: Loop, labels: readonly Label[], depth: number): void {
    for (const label of labels) {
      const route = entries.indexOf(label);
      if (route >= 0) this.ways.set(label, { depth, route: entries.length > 1 ? route : undefined });
    }
  }

  /** The first entry is the usual one, and is spared the indirect jump. */
  private dispatch(entries: readonly Label[]): void {
    const route = [Opcode.LOCAL_GET, unsigned(this.routeLocal)];
    this.open(Opcode.BLOCK);
    this.write([route, Opcode.BR_IF, 0]);
    this.jump({ target: entries[0] });
    this.close();
    this.tableJump({ selector: route, targets: entries });
  }

  private label({ steps }: Label): void {
    for (const step of steps) {
      if ('target' in step) this.jump(step);
      else if ('targets' in step) this.tableJump(step);
      else this.write(step);
    }
  }

  private jump({ condition, target }: Jump): void {
    const way = this.ways.get(target);
    if (way === undefined) throw new Error('a jump goes to a label that was never placed');
    if (way.route !== undefined) this.write([value(way.route), Opcode.LOCAL_SET, unsigned(this.routeLocal)]);
    this.write([condition ? [condition, Opcode.BR_IF] : Opcode.BR, unsigned(this.depth - way.depth)]);
  }

  /** Each target gets a landing place of its own, where its route can be set. */
  private tableJump({ selector, targets }: TableJump): void {
    const landings = new Map([...new Set(targets)].map((target, i) => [target, unsigned(i)]));
    const choices = targets.map((target) => landings.get(target) ?? []);
    for (let i = 0; i < landings.size; i++) this.open(Opcode.BLOCK);
    this.write([selector, Opcode.BR_TABLE, list(choices.slice(0, -1)), choices.slice(-1)]);
    for (const target of landings.keys()) {
      this.close();
      this.jump({ target });
    }
  }

  private open(construct: Opcode): void {
    this.output.push(construct, Opcode.NO_RESULT);
    this.depth++;
  }

  private close(): void {
    this.output.push(Opcode.END);
    this.depth--;
  }

  private write(bytes: Bytes): void {
    flatten(bytes, this.output);
  }
}
