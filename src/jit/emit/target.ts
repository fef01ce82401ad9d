import type { Pointer } from '../../core/bridge.js';
import type { Facts } from '../../core/compile.js';
import type { Plan } from '../plan/plan.js';

/** What a search function is generated for, beside its tree. */
export interface Target {
  readonly facts: Facts;
  readonly plan: Plan;
  /** The pattern as the interpreter has it. */
  readonly code: Pointer;
  readonly request: Pointer;
  /** The options for a match that the pattern itself switches on. */
  readonly fixedOptions: number;

  /** The subject has one byte for each character, and not UTF-16. */
  readonly latin1: boolean;
  readonly simd: boolean;
  /** It goes on after a match, until the request's capacity is filled. */
  readonly readsAhead: boolean;
  /** It heeds all the options of a request, and looks at its fuel even inside a run. */
  readonly careful: boolean;
  /** Where it would give up for lack of fuel or stack, it asks the host for more. */
  readonly guarded: boolean;
  readonly memoized: boolean;

  /** The address of constant data, which is built only if `key` is new. */
  table(key: string, build: () => ArrayBufferView): Pointer;
}
