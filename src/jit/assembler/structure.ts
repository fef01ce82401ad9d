// WebAssembly has no goto. This writes a graph of labels with what it has: a jump forward leaves a block that
// ends at its target, and a jump back repeats a loop. A loop that is entered at several labels learns which one
// from a local, the route.
import { Opcode, type Output } from './code.js';
import { type Label, Leave, type Step } from './graph.js';
import { findRegions, Loop, type Region } from './regions.js';

const NO_ROUTE = -1;

/** @param stretches The bytes that the steps point into. */
export function structure(entry: Label, stretches: Output, routeLocal: number, output: Output): void {
  new Writer(stretches, routeLocal, output).region(findRegions(entry), []);
  output.instruction(Opcode.UNREACHABLE);
}

class Writer {
  private depth = 0;

  constructor(
    private readonly stretches: Output,
    private readonly routeLocal: number,
    private readonly output: Output,
  ) {}

  /**
   * Opens a block for each item that is jumped to, the last one's outermost, and closes it where that item begins.
   * @param entries Those of the loop that this is the body of.
   */
  region(items: Region, entries: readonly Label[]): void {
    const top = this.depth;
    const dispatches = entries.length > 1;
    const hasBlock = items.map((item, i) => (i === 0 ? dispatches : isJumpedTo(item, items[i - 1])));
    for (let i = items.length - 1; i >= 0; i--) {
      if (hasBlock[i]) this.open(Opcode.BLOCK);
      leadTo(items[i], this.depth);
    }
    if (dispatches) this.dispatch(entries);

    // Only a jump back can reach an item that has begun, and that goes by way of the loop's top.
    const routes = dispatches ? new Map(entries.map((entry, route) => [entry, route])) : undefined;
    const leadBack = (label: Label): void => {
      label.depth = top;
      label.route = routes?.get(label) ?? NO_ROUTE;
    };
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (hasBlock[i]) this.close();
      if (item instanceof Loop) {
        this.open(Opcode.LOOP);
        this.region(item.body, item.entries);
        this.close();
        item.entries.forEach(leadBack);
      } else {
        leadBack(item);
        this.label(item, i + 1 < items.length ? soleEntryOf(items[i + 1]) : undefined);
      }
    }
  }

  /** The first entry is the usual one, and is spared the indirect jump. */
  private dispatch(entries: readonly Label[]): void {
    const { output } = this;
    this.open(Opcode.BLOCK);
    output.instruction(Opcode.LOCAL_GET, this.routeLocal);
    output.instruction(Opcode.BR_IF, 0);
    this.branch(Opcode.BR, entries[0]);
    this.close();
    if (entries.length === 2) {
      this.branch(Opcode.BR, entries[1]);
    } else {
      this.branchByCase(entries, () => output.instruction(Opcode.LOCAL_GET, this.routeLocal));
    }
  }

  /** @param following The label that control falls into. */
  private label(label: Label, following: Label | undefined): void {
    for (let step = label.first; step !== undefined; step = step.next) {
      if (step.leave === Leave.BY_CASE) {
        this.selectCase(step);
        return;
      }
      this.output.copy(this.stretches, step.start, step.end);
      if (step.target !== following || !isLastJump(step)) this.leave(step);
    }
  }

  private leave({ leave, target }: Step): void {
    if (leave === Leave.WHEN) this.open(Opcode.IF);
    else if (leave === Leave.END_WHEN) this.close();
    else if (leave === Leave.UNLESS) this.output.instruction(Opcode.IS_ZERO);
    if (target !== undefined) this.branch(leave === Leave.ALWAYS ? Opcode.BR : Opcode.BR_IF, target);
  }

  private selectCase({ from, start, end }: Step): void {
    this.branchByCase(from.cases ?? [], () => this.output.copy(this.stretches, start, end));
  }

  private branch(opcode: Opcode, { depth, route }: Label): void {
    if (route !== NO_ROUTE) {
      this.output.constant(route);
      this.output.instruction(Opcode.LOCAL_SET, this.routeLocal);
    }
    this.output.instruction(opcode, this.depth - depth);
  }

  /** A target that needs a route gets a landing place of its own, where that is set. */
  private branchByCase(cases: readonly Label[], writeSelector: () => void): void {
    const landings = new Map<Label, number>();
    for (const target of cases) {
      if (target.route !== NO_ROUTE && !landings.has(target)) landings.set(target, landings.size);
    }
    for (let i = 0; i < landings.size; i++) this.open(Opcode.BLOCK);
    writeSelector();
    this.output.instruction(Opcode.BR_TABLE, cases.length - 1);
    for (const target of cases) this.output.unsigned(landings.get(target) ?? this.depth - target.depth);
    for (const target of landings.keys()) {
      this.close();
      this.branch(Opcode.BR, target);
    }
  }

  private open(construct: Opcode): void {
    this.output.instruction(construct);
    this.depth++;
  }

  private close(): void {
    this.output.instruction(Opcode.END);
    this.depth--;
  }
}

/** Makes jumps to an item leave the block at `depth`. */
function leadTo(item: Label | Loop, depth: number): void {
  if (item instanceof Loop) {
    item.entries.forEach((entry, route) => {
      entry.depth = depth;
      entry.route = item.entries.length > 1 ? route : NO_ROUTE;
    });
  } else {
    item.depth = depth;
    item.route = NO_ROUTE;
  }
}

function isLastJump({ leave, next }: Step): boolean {
  return leave === Leave.ALWAYS && next === undefined;
}

function soleEntryOf(item: Label | Loop): Label | undefined {
  if (!(item instanceof Loop)) return item;
  return item.entries.length === 1 ? item.entries[0] : undefined;
}

/** Whether control comes to an item otherwise than by falling out of the one before it. */
function isJumpedTo(item: Label | Loop, previous: Label | Loop): boolean {
  const entry = soleEntryOf(item);
  if (entry === undefined) return true;
  for (let step = entry.arrival; step !== undefined; step = step.nextArrival) {
    if (step.from !== previous || !isLastJump(step) || step.isCut) return true;
  }
  return false;
}
