import { Pcre2, Request } from '../core/constants.js';
import { bytes, request } from '../core/instance.js';
import { Status } from '../core/status.js';
import { type JitPattern, Variant } from '../jit/jit-pattern.js';
import type { Limits } from './limits.js';
import { MeteredRun, offerStack, type SearchSettings } from './metered-run.js';
import { workspace } from './workspace.js';

/**
 * Generated code returns after scanning this far. That lets the host switch to its optimised machine code, and
 * us look at the clock.
 */
const WINDOW = 65_536;
const TIMED_WINDOW = 4096;

/** Runs the request on generated code: the fast variant, and a guarded one only if that runs out of steps. */
export function runGenerated(
  jit: JitPattern,
  settings: SearchSettings,
  text: string,
  from: number,
  options: number,
): number {
  const { limits, clock } = settings;
  const fields = request;
  fields[Request.START] = fields[Request.SCAN] = from;
  if (jit.firstVariant !== Variant.FAST) return runGuarded(jit, settings, text, 0);

  // Preparing a memo takes time in proportion to the subject, so a search may take as much before it asks for one.
  const isPatient = clock === undefined && workspace().memoBytes < text.length - from;
  const allowance = limits.ordinarySteps(isPatient ? text.length - from : 0);
  fields[Request.WINDOW] = clock === undefined ? WINDOW : TIMED_WINDOW;
  fields[Request.CREDIT] = limits.credit;
  fields[Request.FUEL] = allowance;
  offerStack(limits.stackBytes);
  const isPlain = clock === undefined && (options & ~Pcre2.ANCHORED) === 0;
  const search = jit.searchFunction(isPlain ? Variant.FAST : Variant.CAREFUL);
  let status = search();
  while (status <= Status.PAUSED) {
    if (clock?.hasExpired()) return Status.TIMEOUT;
    if (status === Status.OUT_OF_FUEL)
      return jit.latin1 ? status : runGuarded(jit, settings, text, allowance);
    const refusal = status === Status.STACK_FULL ? enlargeStack(limits) : 0;
    if (refusal < 0) return refusal;
    // An attempt that starts again has its steps again. Credit is not saved up from window to window.
    request[Request.FUEL] =
      status === Status.STACK_FULL ? allowance : Math.min(allowance, request[Request.FUEL]);
    status = search();
  }
  return status;
}

function enlargeStack(limits: Limits): number {
  const space = workspace();
  if (space.stackBytes >= limits.stackBytes) return limits.stackStatus();
  if (!space.resizeStack(Math.min(4 * space.stackBytes, limits.stackBytes), 0)) return Pcre2.ERROR_NOMEMORY;
  offerStack(limits.stackBytes);
  return 0;
}

/** Goes on from the request's `start`, with a memo if the pattern can use one. */
function runGuarded(jit: JitPattern, settings: SearchSettings, text: string, stepsSpent: number): number {
  if (stepsSpent > 0 && stepsSpent >= settings.limits.steps(text.length)) return Pcre2.ERROR_MATCHLIMIT;
  request[Request.WINDOW] = WINDOW;
  if (!jit.canMemoize) return runWithoutMemo(jit, settings, text, stepsSpent);

  const [start, scan] = [request[Request.START], request[Request.SCAN]];
  const status = runWithMemo(jit, settings, text, stepsSpent);
  if (status !== Pcre2.ERROR_HEAPLIMIT) return status;

  // The search may be long without being catastrophic. If it is, the lack of memory is the cause.
  request[Request.START] = start;
  request[Request.SCAN] = scan;
  const retried = runWithoutMemo(jit, settings, text, stepsSpent);
  return retried === Pcre2.ERROR_MATCHLIMIT ? status : retried;
}

function runWithoutMemo(jit: JitPattern, settings: SearchSettings, text: string, stepsSpent: number): number {
  const run = new MeteredRun(settings, text, settings.limits.steps(text.length) - stepsSpent);
  return runInWindows(jit, Variant.GUARDED, run);
}

function runWithMemo(jit: JitPattern, settings: SearchSettings, text: string, stepsSpent: number): number {
  const { limits } = settings;
  jit.searchFunction(Variant.MEMOIZED);
  const bytesPerPosition = jit.memoBytesPerPosition;
  const origin = jit.looksBehind ? 0 : request[Request.START];
  const size = (text.length - origin + 1) * bytesPerPosition;
  const space = workspace();
  if (size > 1024 * limits.heapKib || !space.reserveMemo(size)) return Pcre2.ERROR_HEAPLIMIT;

  request[Request.MEMO] = space.memo - Math.imul(origin, bytesPerPosition);
  request[Request.MEMO_LOW] = space.memo + size;
  request[Request.MEMO_HIGH] = 0;
  const steps = jit.obstacle === undefined ? limits.linearSteps() : limits.steps(text.length);
  const run = new MeteredRun(settings, text, steps - stepsSpent);
  run.stackAllowance = Math.min(run.stackAllowance, 1024 * limits.heapKib - size);
  try {
    return runInWindows(jit, Variant.MEMOIZED, run);
  } finally {
    bytes.fill(0, request[Request.MEMO_LOW], request[Request.MEMO_HIGH] + bytesPerPosition);
  }
}

function runInWindows(jit: JitPattern, variant: Variant, run: MeteredRun): number {
  const search = jit.searchFunction(variant);
  offerStack(run.stackAllowance);
  return run.run(() => {
    for (;;) {
      const status = search();
      if (status !== Status.PAUSED) return status;
      const refusal = run.refuel();
      if (refusal < 0) return refusal;
    }
  });
}
