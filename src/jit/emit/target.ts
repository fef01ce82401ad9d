import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import type { Plan } from '../plan/plan.js';

/** What a search function is generated for, beside its tree. */
export interface Target {
  readonly facts: Facts;
  readonly plan: Plan;
  /** What the interpreter's code has before its names and opcodes. */
  readonly header: Uint8Array;
  readonly request: Pointer;
  readonly direct: Pointer;
  /** The options for a match that the pattern itself switches on. */
  readonly fixedOptions: number;

  /** The subject has one byte for each character, and not UTF-16. */
  readonly latin1: boolean;
  readonly exact: boolean;
  /** It reads the string itself, and takes the request from its parameters. */
  readonly inPlace: boolean;
  /** It could tell a lone surrogate from U+FFFD, and the string is not repaired. So it gives up on any surrogate. */
  readonly refusesSurrogates: boolean;
  /** It may need what comes before the window. */
  readonly readsFarBack: boolean;
  /** Other than counts. The facts are then those of a pattern that means less. */
  readonly hasDirectives: boolean;
  readonly simd: boolean;
  /** Roughly the most that a function may have. */
  readonly functionBytes: number;
  /** It goes on after a match, until the request's capacity is filled. */
  readonly readsAhead: boolean;
  /** Where it would give up for lack of fuel or stack, it asks the host for more. */
  readonly guarded: boolean;
  readonly memoized: boolean;
}
