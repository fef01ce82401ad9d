import { Request } from '../../core/constants.js';
import { Status } from '../../core/status.js';
import { isLarge } from '../analysis/walk.js';
import type { Label } from '../assembler/assembler.js';
import { cell, type Local } from '../assembler/locals.js';
import {
  add,
  type Expression,
  greater,
  load32,
  type Operand,
  store32,
  subtract,
} from '../assembler/integers.js';
import type { Emitter } from './emitter.js';
import type { Scope } from './scope.js';

/** A host's compiler takes time in proportion to locals times jumps, so further variables live in memory. */
const PRIVATE_LOCALS = 64;
const SHARED_LOCALS = 16;

/** The locals of one node. */
export interface Frame {
  readonly locals: readonly Local[];
  /** The scope for the node's children. */
  readonly inner: Scope;
  /**
   * Call this where the node has matched. It keeps the locals for later, and returns the label that backtracks
   * into the node, where they are back and `resume` writes what happens next.
   */
  suspend(resume: () => void): Label;
}

/** The backtracking stack, in the core's memory. It grows upward, from the variables that are kept in memory. */
export class Stack {
  readonly top: Local;
  private readonly base: Local;
  private readonly limit: Local;
  private readonly bottom: Local;
  private readonly shared: Local[] = [];
  private privateLeft: number;
  private cellCount = 0;

  constructor(private readonly e: Emitter) {
    [this.top, this.base, this.limit, this.bottom] = [e.a.local(), e.a.local(), e.a.local(), e.a.local()];
    // The host has no registers for most locals of a large pattern, and would move them from slot to slot.
    this.privateLeft = isLarge(e.tree) ? 0 : PRIVATE_LOCALS;
  }

  /** Makes the stack ready. All variables must have been reserved. */
  open(): void {
    this.locate();
    this.e.a.set(this.top, this.base);
    this.grow(this.cellCount, () => undefined);
    this.e.a.set(this.bottom, this.height());
  }

  clear(): void {
    this.cutTo(this.bottom);
  }

  private locate(): void {
    this.e.a.set(this.base, this.e.field(Request.STACK));
    this.e.a.set(this.limit, this.e.field(Request.STACK_LIMIT));
  }

  /** A token for the present top. In guarded code the stack can move, so there it is no address. */
  height(): Expression {
    return this.e.target.guarded ? subtract(this.top, this.base) : this.top;
  }

  addressOf(height: Operand): Operand {
    return this.e.target.guarded ? add(this.base, height) : height;
  }

  cutTo(height: Operand): void {
    this.e.a.set(this.top, this.addressOf(height));
  }

  /** Adds room for `words`, which `write` fills from `top` on. */
  grow(words: number, write: () => void): void {
    const { e, top } = this;
    if (words === 0) return;
    const isFull = greater(add(top, 4 * words), this.limit);
    if (e.target.guarded) {
      e.a.when(isFull, () => {
        e.callHost('growStack', top, 4 * words);
        e.a.set(top, e.status);
        this.locate();
      });
    } else {
      e.a.jumpIf(isFull, e.exitWith(Status.STACK_FULL));
    }
    write();
    e.a.set(top, add(top, 4 * words));
  }

  /** Removes `words`, which can still be read from `top` on. */
  shrink(words: number): void {
    if (words > 0) this.e.a.set(this.top, subtract(this.top, 4 * words));
  }

  push(values: readonly Operand[]): void {
    this.grow(values.length, () =>
      values.forEach((value, i) => this.e.a.do(store32(this.top, 4 * i, value))),
    );
  }

  pop(locals: readonly Local[]): void {
    this.shrink(locals.length);
    this.read(locals, this.top, 0);
  }

  read(locals: readonly Local[], address: Operand, offset: number): void {
    locals.forEach((local, i) => this.e.a.set(local, load32(address, offset + 4 * i)));
  }

  /** The shared locals that are in use in `scope`. */
  localsAround(scope: Scope): Local[] {
    return this.shared.slice(0, scope.depth);
  }

  /** A node that runs once keeps its state in locals of its own. Others borrow some, and stack them. */
  reserve(count: number, scope: Scope): Frame {
    const { a } = this.e;
    const locals: Local[] = [];
    for (let depth = scope.depth; depth < scope.depth + count; depth++) {
      locals.push(
        scope.stacked
          ? (this.shared[depth] ??= this.variable(depth < SHARED_LOCALS))
          : this.variable(this.privateLeft-- > 0),
      );
    }
    const kept = scope.stacked ? locals : [];
    return {
      locals,
      inner: scope.stacked ? { ...scope, depth: scope.depth + count } : scope,
      suspend: (resume) => {
        this.push(kept);
        return a.aside(() => {
          this.pop(kept);
          resume();
        });
      },
    };
  }

  private variable(fitsInLocal: boolean): Local {
    return fitsInLocal ? this.e.a.local() : cell(this.base, 4 * this.cellCount++);
  }

  /** For a node whose only ways to match again are those of its body. */
  suspendAround(frame: Frame, bodyRetry: Label, fail: Label): Label {
    return bodyRetry === fail ? fail : frame.suspend(() => this.e.a.jump(bodyRetry));
  }
}
