// The tree that the JIT's stages pass on. Nodes are immutable and may be shared. Children stand in the order of
// the pattern, whichever way they are read.
import { CharSet } from '../unicode/char-set.js';

export const FORWARD = 1;
export const BACKWARD = -1;
export type Direction = typeof FORWARD | typeof BACKWARD;

/** One character. Caseless matching is already spelled out in the set. */
export interface SetNode {
  readonly kind: 'set';
  readonly set: CharSet;
}

export interface Sequence {
  readonly kind: 'sequence';
  readonly items: readonly Node[];
}

export interface Alternation {
  readonly kind: 'alternation';
  readonly branches: readonly Node[];
}

/** An alternation of plain words, whose sets are each equal to or disjoint from one another. */
export interface WordList {
  readonly kind: 'words';
  readonly words: readonly (readonly SetNode[])[];
  /** A small pattern that matches all the words and more. Analyses read it in their place. */
  readonly outline: Node;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  /** A possessive repeat never comes back into an iteration, nor gives one up. */
  readonly mode: 'greedy' | 'lazy' | 'possessive';
  /**
   * In PCRE2, an empty iteration ends an unbounded repeat. In ECMAScript, one beyond the minimum fails, and
   * each iteration first unsets the captures inside.
   */
  readonly ecmascript: boolean;
}

export interface Capture {
  readonly kind: 'capture';
  readonly group: number;
  readonly body: Node;
}

export interface Atomic {
  readonly kind: 'atomic';
  readonly body: Node;
}

/** An assertion. A lookbehind with PCRE2's meaning is a forward one, with `Behind` for each branch. */
export interface Look {
  readonly kind: 'look';
  readonly body: Node;
  readonly direction: Direction;
  readonly negated: boolean;
  readonly atomic: boolean;
}

/** Goes back `max` characters, then fewer down to `min`, until the body matches from there to here. */
export interface Behind {
  readonly kind: 'behind';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
}

export interface Anchor {
  readonly kind: 'anchor';
  readonly at: 'start' | 'searchStart' | 'lineStart' | 'end' | 'lastLineEnd' | 'lineEnd';
  /** `^` and `$` heed the options "not at line start" and "not at line end". `\A`, `\Z` and `\z` do not. */
  readonly heedsOptions: boolean;
  readonly newline: Newline;
}

/** `\b`, or `\B` if negated. */
export interface Boundary {
  readonly kind: 'boundary';
  readonly word: CharSet;
  readonly negated: boolean;
}

/** The text of the first of `groups` that is set. */
export interface Reference {
  readonly kind: 'reference';
  readonly groups: readonly number[];
  /** PCRE2's flags for a caseless comparison, or undefined for an exact one. */
  readonly caseFlags: number | undefined;
  /** Whether it is all of a group. Partial matching can tell `(?:\1)*` from `\1*`. */
  readonly isBracketed?: boolean;
}

export interface Conditional {
  readonly kind: 'conditional';
  readonly condition: Look | GroupIsSet;
  readonly yes: Node;
  readonly no: Node;
}

export interface GroupIsSet {
  readonly kind: 'isSet';
  readonly groups: readonly number[];
}

/** A group as it runs when called. Conditions on recursion are already decided in it. */
export interface Subroutine {
  readonly group: number;
  readonly direction: Direction;
  /** Assigned late, as subroutines call each other. */
  body: Node;
}

/** Afterwards all captures are as before, except the `returned` ones. */
export interface Call {
  readonly kind: 'call';
  readonly subroutine: Subroutine;
  readonly returned: readonly number[];
}

/** `(*scs:…)`: matches the body, not atomically, within the first of `groups` that is set. */
export interface Scan {
  readonly kind: 'scan';
  readonly groups: readonly number[];
  readonly body: Node;
}

export interface ScriptRun {
  readonly kind: 'scriptRun';
  readonly body: Node;
}

/** `\X` */
export interface Grapheme {
  readonly kind: 'grapheme';
}

/** `\K` */
export interface Keep {
  readonly kind: 'keep';
}

export interface Mark {
  readonly kind: 'mark';
  readonly name: string;
  /** What a `skipTo` verb knows it by. The name of another verb cannot be skipped to. */
  readonly id: number | undefined;
}

/** Acts when it is backtracked onto. */
export interface Verb {
  readonly kind: 'verb';
  readonly verb: 'commit' | 'prune' | 'skip' | 'skipTo' | 'then';
  /** The mark's id for `skipTo`, and the verb's place in the bytecode for `then`. */
  readonly argument: number;
}

/** Turns a `then` verb whose place is below `before` into an ordinary failure of the body. */
export interface CatchThen {
  readonly kind: 'catchThen';
  readonly body: Node;
  readonly before: number;
  /** For a branch of a called group: the verb must be in a call of that group too. */
  readonly called?: number;
}

/** Ends an enclosing capture here, ahead of an `Accept`. */
export interface Close {
  readonly kind: 'close';
  readonly group: number;
}

/** Ends the innermost assertion or call, or else the match. */
export interface Accept {
  readonly kind: 'accept';
}

export interface Callout {
  readonly kind: 'callout';
  readonly number: number;
  readonly string: string | undefined;
  readonly patternOffset: number;
  readonly nextItemLength: number;
}

export type Node =
  | SetNode
  | Sequence
  | Alternation
  | WordList
  | Repeat
  | Capture
  | Atomic
  | Look
  | Behind
  | Anchor
  | Boundary
  | Reference
  | Conditional
  | Call
  | Scan
  | ScriptRun
  | Grapheme
  | Keep
  | Mark
  | Verb
  | CatchThen
  | Close
  | Accept
  | Callout;

export interface Newline {
  /** The characters that are a newline by themselves. */
  readonly single: CharSet;
  /** Whether CR LF is one. */
  readonly pair: boolean;
}

export interface Tree {
  readonly root: Node;
  readonly subroutines: readonly Subroutine[];
  readonly utf: boolean;
  readonly newline: Newline;
}

export const EMPTY: Node = { kind: 'sequence', items: [] };
export const FAIL: Node = { kind: 'set', set: CharSet.EMPTY };

export function sequence(items: readonly Node[]): Node {
  const flat: Node[] = [];
  for (const item of items) {
    if (item.kind === 'sequence') for (const inner of item.items) flat.push(inner);
    else flat.push(item);
  }
  return flat.length === 1 ? flat[0] : { kind: 'sequence', items: flat };
}

export function itemsOf(node: Node): readonly Node[] {
  return node.kind === 'sequence' ? node.items : [node];
}

export function alternation(branches: readonly Node[]): Node {
  return branches.length === 1 ? branches[0] : { kind: 'alternation', branches };
}

export function repeat(body: Node, min: number, max: number, mode: Repeat['mode']): Repeat {
  return { kind: 'repeat', body, min, max, mode, ecmascript: false };
}

export function look(body: Node, direction: Direction, negated: boolean): Look {
  return { kind: 'look', body, direction, negated, atomic: true };
}

/** Items in the order in which they are matched. */
export function inReadingOrder<Item>(items: readonly Item[], direction: Direction): readonly Item[] {
  return direction === FORWARD ? items : items.toReversed();
}
