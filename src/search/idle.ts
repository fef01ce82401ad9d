// Gives memory back between searches. These variables outlive the core, as a timer does.
import { loadedCore, unloadCore } from '../core/core.js';
import { cache } from '../patterns/cache.js';
import { forgetHit } from './outcome.js';

const IDLE_MS = 100;
/** Beyond this much unused memory, returning it is worth loading the core again. */
const SPARE_BYTES = 16 * 2 ** 20;

export interface Shrinkable {
  shrink(): void;
}

/** There a timer is a number, as in a browser, yet holds the process. */
interface OlderDeno {
  Deno?: { unrefTimer?: (timer: number) => void };
}

/** The function that holds our timer. Fake timers may never run it, so it counts only while it is the host's. */
let scheduler: unknown;
let isBusy = false;

/** Notes that much memory is in use, to be let go once that has not been so for a while. */
export function noteLargeUse(): void {
  isBusy = true;
  scheduleTidying();
}

/** Sees to it that the subject of a search is not kept for long. */
export function scheduleTidying(): void {
  if (scheduler === globalThis.setTimeout) return;
  try {
    const timer = setTimeout(tidy, IDLE_MS) as number | { unref?: () => void };
    if (typeof timer === 'object') timer.unref?.();
    else (globalThis as OlderDeno).Deno?.unrefTimer?.(timer);
    scheduler = setTimeout;
  } catch {
    // Some hosts allow no timer outside a request. The caches are bounded without one.
  }
}

function tidy(): void {
  const core = loadedCore();
  scheduler = undefined;
  if (isBusy) {
    isBusy = false;
    scheduleTidying();
  } else if (core !== undefined && core.bytes.length > SPARE_BYTES + 3 * cache.coreBytes()) {
    unloadCore();
    forgetHit();
  } else {
    (core?.workspace as Shrinkable | undefined)?.shrink();
  }
}
