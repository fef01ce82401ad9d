// The code as it is written: stretches of bytes, and jumps between them. The stages after that keep their notes in
// these objects, since tables beside them would cost more than all their work.

export const MAX_LOCALS = 160;

export const enum Leave {
  /** The stretch just ends: it has returned, or the next one carries on. */
  NEVER,
  ALWAYS,
  /** If the value that the stretch leaves is not zero. */
  IF,
  UNLESS,
  /** No jump: the steps up to the matching `END_WHEN` run only if that value is not zero. */
  WHEN,
  END_WHEN,
  /** By the label's `cases`, which the value selects from. There is one such step for each distinct target. */
  BY_CASE,
}

/** A stretch of the assembler's bytes, from `start` to `end`, and the jump after it. */
export class Step {
  /** The next step of `from`, and the next of those that jump to `target`. */
  next: Step | undefined = undefined;
  nextArrival: Step | undefined = undefined;
  /** It goes from code that is set aside back into the middle of other code, as backtracking does. */
  resumes = false;
  /** It may go by way of the top of a loop, and so closes no cycle inside that. */
  isCut = false;

  constructor(
    readonly from: Label,
    readonly start: number,
    readonly end: number,
    public leave: Leave,
    public target: Label | undefined,
  ) {}
}

/** The labels that make up one function. */
export class Part {
  /** Roughly its bytes so far. */
  size = 0;
  /** The bits of `Use` for each local. */
  readonly uses = new Array<number>(MAX_LOCALS).fill(0);

  // Notes of `joinParts`: the labels at which other parts come in, and the steps that lead out.
  readonly entries: Label[] = [];
  readonly exits: Step[] = [];
}

/** A place to jump to, and the code from there up to a step that always leaves. */
export class Label {
  first: Step | undefined = undefined;
  last: Step | undefined = undefined;
  cases: readonly Label[] | undefined = undefined;
  /** Counts up as labels are placed. */
  order = -1;
  /** The order of the label that was set aside, if this is in its code. */
  line = -1;
  part: Part | undefined = undefined;

  // Notes of `joinParts`.
  isReached = false;
  /** Its index among the entries of its part, if it is one. */
  entry = -1;

  // Notes of `findRegions`.
  /** The first of the steps that jump here and can be reached. */
  arrival: Step | undefined = undefined;
  /** The number of the innermost set of labels that it is known to be in, or 0 if it cannot be reached. */
  component = 0;
  index = -1;
  lowest = -1;
  pending: Step | undefined = undefined;

  // Notes of `structure`: a jump here is a branch to the construct at this depth, with this route unless it is -1.
  depth = -1;
  route = -1;
}
