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
  return peakMbOf(process.pid);
}

/**
 * Gives 0 for a process that has ended, and for any but on Linux.
 * @param {number | undefined} pid
 */
export function peakMbOf(pid) {
  try {
    return (
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${String(pid)}/status`, 'utf8'))?.[1] ?? 0) / 1024
    );
  } catch {
    return 0;
  }
}
