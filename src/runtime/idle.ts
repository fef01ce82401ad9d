import { memorySize, unloadCore } from '../core/instance.js';
import { cacheWeight, forgetAll } from './code-cache.js';
import { readAhead } from './read-ahead.js';
import { forgetWorkspaces, shrinkWorkspaces } from './workspace.js';

const IDLE_MS = 100;
/** Beyond this much unused memory, returning it is worth rebuilding the cached code. */
const SPARE_BYTES = 16 * 2 ** 20;

/** There a timer is a number, as in a browser, yet holds the process. */
interface OlderDeno {
  Deno?: { unrefTimer?: (timer: number) => void };
}

let scheduled = false;
let busy = false;

/** Notes that much memory is in use, to be let go once that has not been so for a while. */
export function tidyWhenIdle(): void {
  busy = true;
  if (!scheduled) schedule();
}

function schedule(): void {
  try {
    const timer = setTimeout(onTimer, IDLE_MS) as number | { unref?: () => void };
    if (typeof timer === 'object') timer.unref?.();
    else (globalThis as OlderDeno).Deno?.unrefTimer?.(timer);
    scheduled = true;
  } catch {
    // Some hosts allow no timer outside a request. The caches are bounded without one.
  }
}

function onTimer(): void {
  scheduled = false;
  if (busy) {
    busy = false;
    schedule();
  } else if (memorySize() > SPARE_BYTES + 2 * cacheWeight()) {
    restartCore();
  } else {
    readAhead.clear();
    shrinkWorkspaces();
  }
}

/** Drops the core and all that is in it. No search may be running. */
export function restartCore(): void {
  readAhead.clear();
  forgetAll();
  forgetWorkspaces();
  unloadCore();
}
