import { ANYTHING } from '../analysis/first.js';
import type { Label } from '../assembler/assembler.js';
import type { Local } from '../assembler/locals.js';
import type { CharSet } from '../../unicode/char-set.js';
import type { Direction } from '../tree.js';
import type { MemoScope } from './memo.js';

interface OpenGroup {
  readonly group: number;
  /** Where it began. */
  readonly origin: Local;
  readonly outer: OpenGroup | undefined;
}

/** The characters with which what comes after a node can go on. */
export interface Follow {
  readonly first: CharSet;
  /** After `first`, if that is sure to be one unit. */
  readonly second?: CharSet;
}

export const ANY_FOLLOW: Follow = { first: ANYTHING };

/** What a node needs to know of its surroundings. */
export interface Scope {
  readonly direction: Direction;
  readonly follow: Follow;
  /** The node may have matched before in this attempt, so its captures may be set. */
  readonly repeats: boolean;
  /** It may run again before it is backtracked into, so it must keep its state on the stack. */
  readonly stacked: boolean;
  /** Every match passes through it, and nothing reads captures: so its own need no undoing. */
  readonly certain: boolean;
  /** How many of the shared locals belong to enclosing nodes. */
  readonly depth: number;
  /** The group whose call this is in, or -1. */
  readonly called: number;
  /** The innermost enclosing capture. */
  readonly openGroup: OpenGroup | undefined;
  /** Where `(*ACCEPT)` goes, unless it ends the match. */
  readonly accept: Label | undefined;
  /** Undefined where no state is remembered. */
  readonly memo: MemoScope | undefined;
}

export function outermostScope(direction: Direction): Scope {
  return {
    direction,
    follow: ANY_FOLLOW,
    repeats: false,
    stacked: false,
    certain: false,
    depth: 0,
    called: -1,
    openGroup: undefined,
    accept: undefined,
    memo: undefined,
  };
}
