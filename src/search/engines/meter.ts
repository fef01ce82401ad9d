import type { Host, Pointer } from '../../core/bridge.js';
import { Pcre2, Request } from '../../core/constants.js';
import { PCRELimitError } from '../../core/errors.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { readString } from '../../core/strings.js';
import type { CalloutEvent } from '../callout.js';
import type { SearchSettings } from '../settings.js';
import { pieceOf, type Subject } from '../subject.js';
import type { Window } from '../windows/window.js';
import { workspace } from '../workspace.js';

/** The steps between two looks at the clock: about a millisecond. */
const STEPS_PER_GRANT = 50_000;
/** The memory after which a search that can move to generated code does. */
const PATIENT_KIB = 32 * 1024;
const MAX_CALLOUT_DEPTH = 100;
const CALLOUT_NANOSECONDS = 500;

/** Carries what a callout threw, which is no sign of damage to the core. */
export class CalloutException extends Error {}

/** Answers an engine that calls back during one search: for more steps, for more stack, or at a callout. */
export class Meter implements Host {
  /** The most that the stack may hold. */
  stackAllowance: number;
  /** The steps taken. */
  spent = 0;
  private balance: number;
  private granted = 0;
  private thrown: unknown;
  private window: Window | undefined;

  constructor(
    private readonly settings: SearchSettings,
    private readonly subject: Subject,
    private readonly stepLimit: number,
    /** Roughly what a step takes, which stands in for a clock that has stopped. */
    private readonly stepNanoseconds: number,
    /** After this many steps, however they were earned, the run ends as `OUT_OF_FUEL`. It is off the clock until then. */
    private readonly patience = Infinity,
  ) {
    this.balance = stepLimit;
    this.stackAllowance = settings.limits.stackBytes;
  }

  /** Calls `engine`, and gives its status or throws a `CalloutException`. */
  run(window: Window, engine: () => number): number {
    const { tier, limits } = this.settings;
    const current = core();
    const { request, host: outer } = current;
    request[Request.HEAP_LIMIT] = Math.min(limits.heapKib, this.patience < Infinity ? PATIENT_KIB : Infinity);
    request[Request.DEPTH_LIMIT] = limits.depth;
    request[Request.REQUIRED_AT] = 0;
    this.grant();

    this.window = window;
    current.host = this;
    tier.pins++;
    try {
      const status = engine();
      if (status === Status.THROWN) throw new CalloutException('a callout threw', { cause: this.thrown });
      this.settle();
      return status;
    } finally {
      tier.pins--;
      current.host = outer;
    }
  }

  refuel(): number {
    this.settle();
    this.grant();
    if (this.patience === Infinity && this.settings.clock?.hasExpired(0)) return Status.TIMEOUT;
    if (this.balance <= 0) return Pcre2.ERROR_MATCHLIMIT;
    return this.spent >= this.patience ? Status.OUT_OF_FUEL : 0;
  }

  /** Books the steps taken since the last grant. */
  private settle(): void {
    const { request } = core();
    const steps = this.granted - request[Request.FUEL];
    const earned = this.settings.limits.credit * Math.max(0, request[Request.ATTEMPTS] - 1);
    this.spent += steps;
    this.balance = Math.min(this.stepLimit, this.balance - steps + earned);
    if (this.patience === Infinity) this.settings.clock?.charge(steps * this.stepNanoseconds);
  }

  private grant(): void {
    const { request } = core();
    this.granted = Math.max(0, Math.min(this.balance, this.patience, STEPS_PER_GRANT));
    request[Request.FUEL] = this.granted;
    // The attempt in progress has earned nothing yet, so it is counted again.
    request[Request.ATTEMPTS] = Math.min(1, this.spent);
  }

  growStack(top: Pointer, needed: number): number {
    const space = workspace();
    const used = top - space.stack;
    if (used + needed > this.stackAllowance) return this.settings.limits.stackStatus();
    const size = Math.min(this.stackAllowance, 2 * (used + needed));
    if (!space.resizeStack(size, used)) return Pcre2.ERROR_NOMEMORY;
    offerStack(this.stackAllowance);
    return space.stack + used;
  }

  callout(...details: Parameters<Host['callout']>): number {
    const { callout, clock } = this.settings;
    if (!callout) return 0;
    const suspended = core().request.slice();
    const space = workspace();
    try {
      if (core().suspended >= MAX_CALLOUT_DEPTH) {
        throw new PCRELimitError('depth', `callouts have started searches ${MAX_CALLOUT_DEPTH} deep`);
      }
      const event = this.describe(...details);
      const status = statusOf(space.lendInner(() => callout(event as CalloutEvent<never>)));
      return clock?.hasExpired(CALLOUT_NANOSECONDS) ? Status.TIMEOUT : status;
    } catch (error) {
      // An exception must not unwind the core's frames, which own memory.
      this.thrown = error;
      return Status.THROWN;
    } finally {
      core().request.set(suspended);
    }
  }

  private describe(...details: Parameters<Host['callout']>): CalloutEvent<string | Uint8Array> {
    const [number, string, stringLength, offset, nextItemLength, start, position, vector, top] = details;
    const { subject } = this;
    const window = this.window as Window;
    const { request, words } = core();
    const { program } = this.settings;
    const { facts, prepared } = program;
    const piece = (from: number, to: number) =>
      pieceOf(subject, window.toSubject(from), window.toSubject(to));
    const captures = Array.from({ length: facts.groupCount + 1 }, (_, group) => {
      if (group === 0) return piece(start, position);
      const at = (vector >> 2) + 2 * group;
      return group < top && words[at] >= 0 ? piece(words[at], words[at + 1]) : undefined;
    });
    return {
      number,
      string: string === 0 ? undefined : program.asWritten(readString(string, stringLength)),
      subject: typeof subject === 'string' ? subject : subject.array,
      start: window.toSubject(start),
      position: window.toSubject(position),
      captures,
      mark: program.markAt(request[Request.MARK]),
      patternOffset: prepared.originalOffset(offset),
      nextItemLength: prepared.originalOffset(offset + nextItemLength) - prepared.originalOffset(offset),
    };
  }
}

function statusOf(verdict: unknown): number {
  if (verdict === 'fail') return 1;
  if (verdict === 'abort') return Pcre2.ERROR_NOMATCH;
  if (typeof verdict !== 'string' || verdict === 'continue') return 0;
  throw new TypeError(`a callout returned '${verdict}', and not 'continue', 'fail' or 'abort'`);
}

/** Tells generated code where its stack is. */
export function offerStack(allowance: number): void {
  const { stack, stackBytes } = workspace();
  const { request } = core();
  request[Request.STACK] = stack;
  request[Request.STACK_LIMIT] = stack + Math.min(stackBytes, allowance);
}
