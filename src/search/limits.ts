import type { Facts } from '../core/compile.js';
import { Direct, Pcre2 } from '../core/constants.js';
import { PCRELimitError } from '../core/errors.js';
import { Status } from '../core/status.js';
import { errorMessage } from '../core/strings.js';

const DEFAULT_STEPS = 100_000_000;
const DEFAULT_STEPS_PER_UNIT = 16;
const DEFAULT_HEAP_KIB = 512 * 1024;
const UNLIMITED = 2 ** 32 - 1;

/** Generated code has no frames to count, so the depth limit allows this much of its stack for each. */
const STACK_BYTES_PER_DEPTH = 16;

export interface LimitOptions {
  readonly matchLimit?: number;
  readonly heapLimit?: number;
  readonly depthLimit?: number;
}

/** The caller's limits or the defaults, lowered by the pattern's own. */
export class Limits {
  readonly heapKib: number;
  readonly depth: number;
  /** The steps that each start position gives back, so that a long subject alone never reaches the limit. */
  readonly credit: number;
  /** The most that generated code may keep on its stack. */
  readonly stackBytes: number;
  /** Whether neither the caller nor the pattern has set any. */
  readonly areDefault: boolean;
  private readonly mostOrdinarySteps: number;
  private readonly callerSteps: number | undefined;
  private readonly patternSteps: number;

  constructor(
    { matchLimit, heapLimit = DEFAULT_HEAP_KIB, depthLimit = UNLIMITED }: LimitOptions,
    facts: Facts,
  ) {
    this.callerSteps = matchLimit;
    this.patternSteps = facts.matchLimit === UNLIMITED ? Infinity : facts.matchLimit;
    this.heapKib = Math.min(heapLimit, facts.heapLimit);
    this.depth = Math.min(depthLimit, facts.depthLimit);
    this.areDefault =
      this.linearSteps() === Infinity && this.heapKib === DEFAULT_HEAP_KIB && this.depth === UNLIMITED;
    this.mostOrdinarySteps = Math.min(this.steps(0), DEFAULT_STEPS) | 0;
    this.credit = Math.min(Direct.CREDIT, this.mostOrdinarySteps);
    this.stackBytes = Math.min(1024 * this.heapKib, STACK_BYTES_PER_DEPTH * this.depth, 2 ** 30 - 4) | 0;
  }

  /** The steps that one search of a subject may take. */
  steps(length: number): number {
    return Math.min(this.callerSteps ?? DEFAULT_STEPS + DEFAULT_STEPS_PER_UNIT * length, this.patternSteps);
  }

  /** The same for a search that is known to take linear time, which needs no default. */
  linearSteps(): number {
    return Math.min(this.callerSteps ?? Infinity, this.patternSteps);
  }

  /** The steps beyond what it earns after which a search over `length` units is suspicious. */
  ordinarySteps(length: number): number {
    return Math.min(Direct.STEPS + (length >> 3), this.mostOrdinarySteps);
  }

  /** The status for a stack that may not grow. */
  stackStatus(): number {
    return this.stackBytes === STACK_BYTES_PER_DEPTH * this.depth
      ? Pcre2.ERROR_DEPTHLIMIT
      : Pcre2.ERROR_HEAPLIMIT;
  }
}

/** The error for a status other than a match or its absence. */
export function searchError(status: number): Error {
  switch (status) {
    case Pcre2.ERROR_MATCHLIMIT:
      return new PCRELimitError('match', 'the search took more steps than matchLimit allows');
    case Pcre2.ERROR_DEPTHLIMIT:
      return new PCRELimitError('depth', 'the search nested deeper than depthLimit allows');
    case Pcre2.ERROR_RECURSELOOP:
    case Pcre2.ERROR_DFA_RECURSE:
      return new PCRELimitError('depth', 'the pattern recurses without end at one position of the subject');
    case Pcre2.ERROR_HEAPLIMIT:
      return new PCRELimitError('heap', 'the search needed more memory than heapLimit allows');
    case Pcre2.ERROR_NOMEMORY:
      return new PCRELimitError('heap', 'out of memory while searching');
    case Status.TIMEOUT:
      return new PCRELimitError('timeout', 'the operation took longer than its timeout');
    default:
      return Object.assign(new Error(errorMessage(status)), { code: status });
  }
}
