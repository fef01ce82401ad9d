import type { Bytes } from './encoding.js';

/** Goes to `targets[selector]`, or to the last target if the selector is beyond them. */
export interface TableJump {
  readonly selector: Bytes;
  readonly targets: readonly Label[];
}

export interface Jump {
  /** Absent if the jump is always taken. */
  readonly condition?: Bytes;
  readonly target: Label;
}

export type Step = Bytes | Jump | TableJump;

/** A place to jump to, and the code from there up to a step that always leaves. */
export class Label {
  readonly steps: Step[] = [];
  readonly successors: Label[] = [];
  /** Counts up as labels are placed. */
  order = -1;
}
