import { Pcre2, Request } from '../../core/constants.js';
import { PCRELimitError } from '../../core/errors.js';
import { Status } from '../../core/status.js';
import { lengthOf } from '../analysis/length.js';
import { partsOf } from '../analysis/size.js';
import { isLarge, uses } from '../analysis/walk.js';
import { type Assembler, Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import { ValueType } from '../assembler/code.js';
import {
  add,
  and,
  type Expression,
  lessSigned,
  load32,
  notEqual,
  type Operand,
  store32,
  subtract,
} from '../assembler/integers.js';
import type { Node, Tree } from '../tree.js';
import { Calls } from './calls.js';
import { Writers } from './captures.js';
import { fieldInPlace, ORIGIN } from './in-place.js';
import { Memo } from './memo.js';
import type { Scope } from './scope.js';
import { Stack } from './stack.js';
import { Tables } from './tables.js';
import type { Target } from './target.js';

/**
 * Writes the code for a node. That code falls through when the node has matched, with `position` at its far end.
 * Otherwise it jumps to `fail`, with the stack and the captures as it found them and `position` anywhere.
 *
 * It returns the label to jump to for the node's next way of matching, with the stack as the node left it. A node
 * that has no other way, and nothing to undo, returns `fail`.
 */
export type Emit<Kind = Node> = (e: Emitter, node: Kind, scope: Scope, fail: Label) => Label;

/** Few patterns within the limit on parts come near this. Those that do have calls, nested deep in loops. */
const MAX_CODE_BYTES = 2 ** 24;

const HUGE_PARTS = 3000;
const BYTES_IF_HUGE = 3072;

/**
 * The share of the greatest size at which functions are cut. Going from one to the next takes time, so they are large.
 * But a host optimises all of a function once any of it is hot, and a process waits at its end for what the optimiser
 * has begun. For a huge pattern that would be seconds.
 */
function reluctanceFor(tree: Tree, { functionBytes }: Target): number {
  return isLarge(tree) && partsOf(tree) > HUGE_PARTS ? Math.min(1, BYTES_IF_HUGE / functionBytes) : 1;
}

/** The state of writing one search, and the locals that all its code shares. */
export class Emitter {
  // Addresses in the subject. Memory holds what lies from `begin` to `end`, and `origin` is that of position 0.
  readonly position = this.a.local();
  readonly begin = this.a.local();
  readonly end = this.a.local();
  readonly origin = this.target.inPlace ? ORIGIN : this.a.local();
  readonly openBegin = this.a.local();
  readonly openEnd = this.a.local();
  readonly searchStart = this.a.local();
  readonly attemptStart = this.a.local();
  /** Where `\K` was last passed. */
  readonly matchStart = this.a.local();
  /** Where the plan's leading run ended. */
  readonly leadingRunEnd = this.a.local();

  /** The record that captures are written to. */
  readonly record = this.a.local();
  readonly mark = this.a.local();
  readonly options = this.a.local();
  readonly fuel = this.a.local();

  /** While a verb unwinds the match, which one, with what argument, and from the call of which group. */
  readonly signal = this.a.local();
  readonly signalArgument = this.a.local();
  readonly signalOrigin = this.a.local();
  /** The verbs that skip to a mark: how many this attempt has passed, and how many of them it ignores. */
  readonly skipsPassed = this.a.local();
  readonly skipsIgnored = this.a.local();

  /** For values that do not live across any node. */
  readonly character = this.a.temporary();
  readonly scratch = [
    this.a.temporary(),
    this.a.temporary(),
    this.a.temporary(),
    this.a.temporary(),
  ] as const;
  readonly vectorLocals: Local[] = [];
  /** For code that refuses surrogates: the unit that is being checked, and whether any has been one. */
  readonly unit = this.a.temporary();
  readonly hasMetSurrogate = this.a.local();

  /** Where an attempt goes when it has matched. */
  readonly matched = new Label();
  readonly status = this.a.local();
  /** Ends the search with `status`. */
  readonly exit = new Label();

  readonly tables = new Tables();
  readonly stack: Stack;
  readonly calls: Calls;
  readonly memo: Memo | undefined;
  readonly writers: Writers;
  readonly hasSignals: boolean;
  /** Those of `matchStart` and `mark` that the pattern uses. */
  readonly notes: readonly Local[];
  /** Heeding one of these would keep code alive that backtracks from the end of a match. */
  private readonly ignoredOptions: number;
  private readonly reluctance = reluctanceFor(this.tree, this.target);
  private readonly exits = new Map<number, Label>();

  constructor(
    readonly a: Assembler,
    readonly tree: Tree,
    readonly target: Target,
    private readonly emitNode: Emit,
  ) {
    this.stack = new Stack(this);
    this.calls = new Calls(this);
    this.memo = target.memoized ? new Memo(this) : undefined;
    this.writers = new Writers(tree);
    this.hasSignals = uses(tree, 'verb', 'accept');
    const mayBeEmpty = lengthOf(tree.root).min === 0 || uses(tree, 'keep', 'accept');
    this.ignoredOptions =
      (target.guarded ? 0 : Pcre2.ENDANCHORED) | (mayBeEmpty ? 0 : Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART);
    this.notes = [
      ...(uses(tree, 'keep') ? [this.matchStart] : []),
      ...(uses(tree, 'mark') ? [this.mark] : []),
    ];
  }

  emit(node: Node, scope: Scope, fail: Label): Label {
    this.seam(scope);
    const retry = this.emitNode(this, node, scope, fail);
    this.seam(scope);
    return retry;
  }

  /** A place between nodes, where long code may be cut. A loop would cross the cut at each turn. */
  seam({ repeats }: Pick<Scope, 'repeats'>): void {
    if (this.a.size > MAX_CODE_BYTES)
      throw new PCRELimitError('size', 'the pattern is too large for the JIT');
    this.a.seam(repeats ? 2 * this.reluctance : this.reluctance);
  }

  /** The address that lies `offset` bytes into the tables. */
  inTables(offset: Operand): Expression {
    return add(this.a.parameters[0], offset);
  }

  field(field: Request): Operand {
    return this.target.inPlace ? fieldInPlace(this, field) : load32(this.target.request + 4 * field);
  }

  setField(field: Request, operand: Operand): void {
    this.a.do(store32(this.target.request + 4 * field, 0, operand));
  }

  /** Whether one of PCRE2's options for a match is on. */
  hasOption(option: number): Operand {
    if (this.target.fixedOptions & option) return 1;
    return option & this.ignoredOptions ? 0 : notEqual(and(this.options, option), 0);
  }

  exitWith(status: number): Label {
    let label = this.exits.get(status);
    if (label === undefined) {
      label = this.a.aside(() => {
        this.a.set(this.status, status);
        this.a.jump(this.exit);
      });
      this.exits.set(status, label);
    }
    return label;
  }

  /** Calls a function of the core or the host. */
  call(name: string, ...operands: Operand[]): Expression {
    return this.a.call({ from: 'env', name, parameters: operands.map(() => ValueType.I32) }, ...operands);
  }

  /** Calls the host, and ends the search if the result is negative. The result is left in `status`. */
  callHost(name: string, ...parameters: Operand[]): void {
    this.a.set(this.status, this.call(name, ...parameters));
    this.a.jumpIf(lessSigned(this.status, 0), this.exit);
  }

  /** Counts work without looking at the fuel: the next step will. */
  charge(steps: Operand): void {
    this.a.set(this.fuel, subtract(this.fuel, steps));
  }

  /** Every cycle in the code that can run for long takes a step. */
  step(steps: Operand = 1): void {
    const { a, fuel } = this;
    this.charge(steps);
    if (!this.target.guarded) {
      a.jumpIf(lessSigned(fuel, 0), this.exitWith(Status.OUT_OF_FUEL));
      return;
    }
    a.when(lessSigned(fuel, 0), () => {
      this.setField(Request.FUEL, fuel);
      a.set(this.status, this.call('refuel'));
      a.set(fuel, this.field(Request.FUEL));
      a.jumpIf(this.status, this.exit);
    });
  }

  /** Stands before a choice. With a memo, it fails if the choice is known to. Gives the label to fail to from here. */
  visit(scope: Scope, fail: Label): Label {
    return this.memo?.visit(scope, fail) ?? fail;
  }

  /** While a verb unwinds the match, a choice is not taken up again. */
  yieldToSignal(fail: Label): void {
    if (this.hasSignals) this.a.jumpIf(this.signal, fail);
  }
}
