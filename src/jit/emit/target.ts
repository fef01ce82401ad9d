import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import type { Plan } from '../plan/plan.js';

/** How generated code reads a subject. A pattern has a tree for each reading that it is used with. */
export const enum Reading {
  /** As UTF-16. At an open edge it may give up sooner than it must. */
  UNITS,
  /** The same at one byte a character. */
  LATIN1,
  /** The same for the bytes of UTF-8. */
  UTF8,
  /** As UTF-16, and it meets an open end just where PCRE2's hard partial matching does. */
  EXACT,
}

/** Each variant can do more than the one before it, and is slower. */
export const enum Variant {
  /** Knows no option but `ANCHORED`, and gives up when it runs out of fuel or stack. */
  FAST,
  /** Knows all options, and looks at its fuel even inside a long run. */
  CAREFUL,
  /** Asks the host for more fuel and stack, and can make callouts. */
  GUARDED,
  /** Also remembers the states that have failed. */
  MEMOIZED,
}

/** What a search function is generated for, beside its tree. */
export interface Target {
  readonly facts: Facts;
  readonly plan: Plan;
  /** What the interpreter's code has before its names and opcodes. */
  readonly header: Uint8Array;
  readonly request: Pointer;
  /** The options for a match that the pattern itself switches on. */
  readonly fixedOptions: number;

  /** The subject has one byte for each character, and not UTF-16. */
  readonly latin1: boolean;
  readonly exact: boolean;
  /** It may need what comes before the window. */
  readonly readsFarBack: boolean;
  /** Other than counts. The facts are then those of a pattern that means less. */
  readonly hasDirectives: boolean;
  readonly simd: boolean;
  /** Roughly the most that a function may have. */
  readonly functionBytes: number;
  /** It goes on after a match, until the request's capacity is filled. */
  readonly readsAhead: boolean;
  /** It heeds all the options of a request, and looks at its fuel even inside a run. */
  readonly careful: boolean;
  /** Where it would give up for lack of fuel or stack, it asks the host for more. */
  readonly guarded: boolean;
  readonly memoized: boolean;
}
