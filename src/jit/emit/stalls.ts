// Tells endless recursion from left recursion that gets somewhere, as `^(a|(?1)b)$` does with each further call.
import { Pcre2 } from '../../core/constants.js';
import { mayStall } from '../analysis/observed.js';
import { add, allOf, equal, greater, maximum, minimum, select, subtract } from '../assembler/integers.js';
import type { Local } from '../assembler/locals.js';
import { type Direction, FORWARD } from '../tree.js';
import type { Emitter } from './emitter.js';

/** How far calls have come in an attempt. Backtracking does not take that back. */
interface Frontier {
  readonly furthestForward: Local;
  readonly furthestBack: Local;
  /** The distance between the two when the innermost call began. */
  readonly widthAtCall: Local;
}

/** A call stalls if it begins where the one around it did, and no call has come further since. */
export class Stalls {
  /** What belongs to the innermost call, and so to its frame. */
  readonly state: readonly Local[];
  private readonly origin: Local;
  private readonly inARow: Local;
  private readonly frontier: Frontier | undefined;

  constructor(private readonly e: Emitter) {
    const { a, tree } = e;
    this.origin = a.local();
    this.inARow = a.local();
    this.frontier = mayStall(tree.subroutines)
      ? { furthestForward: a.local(), furthestBack: a.local(), widthAtCall: a.local() }
      : undefined;
    this.state = [this.origin, this.inARow, ...(this.frontier ? [this.frontier.widthAtCall] : [])];
  }

  beginAttempt(): void {
    if (!this.frontier) return;
    this.e.a.set(this.frontier.furthestForward, 0);
    this.e.a.set(this.frontier.furthestBack, -1);
  }

  beginCall(): void {
    const { e, origin, inARow, frontier } = this;
    const marks = [
      [origin, e.position] as const,
      ...(frontier ? [[frontier.widthAtCall, widthOf(frontier)] as const] : []),
    ];
    e.a.set(inARow, select(allOf(marks.map(([then, now]) => equal(then, now))), add(inARow, 1), 0));
    for (const [then, now] of marks) e.a.set(then, now);
    e.a.jumpIf(greater(inARow, this.mostInARow()), e.exitWith(Pcre2.ERROR_RECURSELOOP));
  }

  endCall(direction: Direction): void {
    if (!this.frontier) return;
    const { a, position } = this.e;
    const { furthestForward, furthestBack } = this.frontier;
    if (direction === FORWARD) a.set(furthestForward, maximum(furthestForward, position));
    else a.set(furthestBack, minimum(furthestBack, position));
  }

  /** With more stalls than this, some state has come round again. */
  private mostInARow(): number {
    return 2 * (this.e.tree.subroutines.length + this.e.target.facts.groupCount) + 8;
  }
}

const widthOf = ({ furthestForward, furthestBack }: Frontier) => subtract(furthestForward, furthestBack);
