import { readFileSync } from 'node:fs';

export function residentMb() {
  return process.memoryUsage.rss() / 2 ** 20;
}

/** The second collection waits for the first to free its buffers. */
export function collectedMb() {
  globalThis.gc?.();
  globalThis.gc?.();
  return residentMb();
}

/** On Linux `maxRSS` starts from the parent's, so the kernel's own mark is read there. */
export function peakMb() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) / 1024;
}
