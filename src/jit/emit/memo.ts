// Remembers which states have been reached at which positions, so that none is explored twice in a search.
//
// A state is a choice in the pattern, together with what the enclosing loops have counted. Outside anything atomic
// it takes a bit: reached before means failed. Inside, it may instead have led to the end of the atomic node, so
// it takes a word: unknown, failed, or the address where that node ended.
import { Request } from '../../core/constants.js';
import { mayJumpToEnd, sparesCaptures } from '../analysis/memo-rules.js';
import { writesCaptures, writesOf } from '../analysis/writes.js';
import { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import {
  add,
  and,
  equal,
  load32,
  load8,
  maximum,
  minimum,
  multiply,
  type Operand,
  or,
  shiftLeft,
  shiftRight,
  store32,
  store8,
  subtract,
} from '../assembler/integers.js';
import type { Atomic, Look, Repeat } from '../tree.js';
import type { Emitter } from './emitter.js';
import type { Scope } from './scope.js';
import { indexOf } from './subject.js';

const enum Cell {
  UNKNOWN,
  FAILED,
}

/** One part of a state: a number below `size`. */
interface Digit {
  readonly value: Operand;
  readonly size: number;
}

interface Enclosure {
  /** The height on the stack of the latest state on the path through it. Each links to the one before. */
  readonly trail: Local;
  readonly matched: Label;
  readonly mayJump: boolean;
}

export interface MemoScope {
  readonly counts: readonly Digit[];
  /** Where the iterations began that may not stay empty. Those that still are are the innermost ones. */
  readonly iterationStarts: readonly Local[];
  /** The innermost atomic node. */
  readonly enclosure: Enclosure | undefined;
  readonly capturesAreSpare: boolean;
}

export const TOP_LEVEL: MemoScope = {
  counts: [],
  iterationStarts: [],
  enclosure: undefined,
  capturesAreSpare: true,
};

export class Memo {
  private bits = 0;
  private readonly table: Local;
  private readonly stride: Local;

  constructor(private readonly e: Emitter) {
    [this.table, this.stride] = [e.a.local(), e.a.local()];
  }

  /** Final once the pattern is written. */
  get bytesPerPosition(): number {
    return Math.ceil(this.bits / 8);
  }

  locate(): void {
    this.e.a.set(this.table, this.e.field(Request.MEMO));
    this.e.a.set(this.stride, this.bytesPerPosition);
  }

  /** Fails if this state is known to. Returns the label to fail to from here on. */
  visit({ memo }: Scope, fail: Label): Label {
    if (memo === undefined) return fail;
    const state = this.stateIn(memo);
    if (memo.enclosure) return this.visitEnclosed(state, memo.enclosure, fail);

    const { a, scratch } = this.e;
    const [address, bit] = scratch;
    a.set(bit, add(state.value, this.bits));
    this.bits += state.size;
    a.set(address, add(this.touchRow(), shiftRight(bit, 3)));
    a.set(bit, shiftLeft(1, and(bit, 7)));
    a.jumpIf(and(load8(address), bit), fail);
    a.do(store8(address, 0, or(load8(address), bit)));
    return fail;
  }

  /** The state is marked as failed at once. `recordSuccess` corrects that for the path that gets through. */
  private visitEnclosed(state: Digit, { trail, matched }: Enclosure, fail: Label): Label {
    const { a, scratch, stack, position } = this.e;
    const [cell, known] = scratch;
    const offset = this.bytesPerPosition;
    this.bits = 8 * (offset + 4 * state.size);
    a.set(cell, add(add(this.touchRow(), offset), shiftLeft(state.value, 2)));
    a.set(known, load32(cell));
    a.when(known, () => {
      a.jumpIf(equal(known, Cell.FAILED), fail);
      a.set(position, known);
      a.jump(matched);
    });
    a.do(store32(cell, 0, Cell.FAILED));
    stack.push([trail, cell]);
    a.set(trail, stack.height());
    return a.aside(() => {
      stack.pop([trail, cell]);
      a.jump(fail);
    });
  }

  enclose(
    outer: MemoScope | undefined,
    node: Atomic | Look,
    trail: Local,
    matched: Label,
  ): MemoScope | undefined {
    if (outer === undefined) return undefined;
    this.e.a.set(trail, 0);
    const capturesAreSpare = sparesCaptures(node, outer.capturesAreSpare);
    const enclosure = { trail, matched, mayJump: mayJumpToEnd(node, capturesAreSpare) };
    // Where the node ends does not depend on outer loops. But its captures are spare only if those stand as before.
    const context = node.kind === 'atomic' && writesCaptures(writesOf(node)) ? outer : TOP_LEVEL;
    return { ...context, enclosure, capturesAreSpare };
  }

  recordSuccess({ enclosure }: MemoScope): void {
    if (enclosure === undefined) return;
    const { a, scratch, stack, position } = this.e;
    const { trail, mayJump } = enclosure;
    const [cell] = scratch;
    const again = a.place();
    a.when(trail, () => {
      a.set(cell, stack.addressOf(trail));
      stack.read([trail, cell], cell, -8);
      a.do(store32(cell, 0, mayJump ? position : Cell.UNKNOWN));
      a.jump(again);
    });
  }

  /** `count` includes the iteration in progress. */
  insideLoop(
    outer: MemoScope | undefined,
    node: Repeat,
    count: Local,
    start: Local | undefined,
  ): MemoScope | undefined {
    if (outer === undefined) return undefined;
    const size = node.max < Infinity ? node.max : node.min + (node.ecmascript && start ? 1 : 0);
    return {
      ...outer,
      counts: size > 1 ? [...outer.counts, { value: subtract(minimum(count, size), 1), size }] : outer.counts,
      iterationStarts: start ? [...outer.iterationStarts, start] : outer.iterationStarts,
    };
  }

  /** The row of the present position. The runtime is told which rows it must clear again. */
  private touchRow(): Operand {
    const { e } = this;
    const [, , row] = e.scratch;
    e.a.set(row, add(this.table, multiply(indexOf(e, e.position), this.stride)));
    e.setField(Request.MEMO_LOW, minimum(e.field(Request.MEMO_LOW), row));
    e.setField(Request.MEMO_HIGH, maximum(e.field(Request.MEMO_HIGH), row));
    return row;
  }

  private stateIn({ counts, iterationStarts }: MemoScope): Digit {
    const { position, matchStart, notes } = this.e;
    const empty = iterationStarts.reduce<Operand>((sum, start) => add(sum, equal(start, position)), 0);
    // After `\K`, it depends on the path whether the match is empty, which an option may forbid.
    const kept = notes.includes(matchStart) ? [{ value: equal(matchStart, position), size: 2 }] : [];
    return [...counts, ...kept].reduce(
      (state, digit) => ({
        value: add(multiply(state.value, digit.size), digit.value),
        size: state.size * digit.size,
      }),
      { value: empty, size: iterationStarts.length + 1 },
    );
  }
}
