import { NULL } from '../core/bridge.js';
import { Pcre2, Request } from '../core/constants.js';
import { bytes, request } from '../core/instance.js';
import { free, tryAllocate } from '../core/memory.js';
import { Status } from '../core/status.js';
import { type JitPattern, Variant } from '../jit/jit-pattern.js';
import { MeteredRun, offerStack, type SearchSettings } from './metered-run.js';
import { workspace } from './workspace.js';

/**
 * Generated code returns after scanning this far. That lets the host switch to its optimised machine code, and
 * us look at the clock.
 */
const WINDOW = 65_536;
const TIMED_WINDOW = 4096;

/** A search is suspicious once it has taken this many steps more than it has earned. */
const ORDINARY_STEPS = 20_000;

/** Runs the request on generated code: the fast variant, and a guarded one only if that runs out of steps. */
export function runGenerated(jit: JitPattern, settings: SearchSettings, text: string, from: number): number {
  const { limits, clock } = settings;
  request[Request.START] = request[Request.SCAN] = from;
  if (jit.firstVariant !== Variant.FAST) return runGuarded(jit, settings, text, 0);
  const isPlain = clock === undefined && (request[Request.OPTIONS] & ~Pcre2.ANCHORED) === 0;
  const search = jit.searchFunction(isPlain ? Variant.FAST : Variant.CAREFUL);

  // A share of the subject's length, so that preparing a memo never costs more than what came before it.
  const share = clock === undefined ? (text.length - from) >> 3 : 0;
  const allowance = Math.min(ORDINARY_STEPS + share, limits.steps(text.length));
  request[Request.WINDOW] = clock === undefined ? WINDOW : TIMED_WINDOW;
  request[Request.CREDIT] = limits.credit;
  for (let fuel = allowance; ;) {
    offerStack(limits.stackBytes);
    request[Request.FUEL] = fuel;
    const status = search();
    if (status > Status.PAUSED) return status;

    if (clock?.hasExpired()) return Status.TIMEOUT;
    if (status === Status.OUT_OF_FUEL) return runGuarded(jit, settings, text, allowance);
    if (status === Status.PAUSED) {
      fuel = Math.min(allowance, request[Request.FUEL]);
    } else {
      const space = workspace();
      if (space.stackBytes >= limits.stackBytes) return limits.stackStatus();
      if (!space.resizeStack(Math.min(4 * space.stackBytes, limits.stackBytes), 0))
        return Pcre2.ERROR_NOMEMORY;
    }
  }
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
  const table = size <= 1024 * limits.heapKib ? tryAllocate(size) : NULL;
  if (table === NULL) return Pcre2.ERROR_HEAPLIMIT;

  try {
    bytes.fill(0, table, table + size);
    request[Request.MEMO] = table - Math.imul(origin, bytesPerPosition);
    const steps = jit.obstacle === undefined ? limits.linearSteps() : limits.steps(text.length);
    const run = new MeteredRun(settings, text, steps - stepsSpent);
    run.stackAllowance = Math.min(run.stackAllowance, 1024 * limits.heapKib - size);
    return runInWindows(jit, Variant.MEMOIZED, run);
  } finally {
    free(table);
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
