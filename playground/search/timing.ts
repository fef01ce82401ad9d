// Both engines run the same loop, with no option that only one of them pays for.
// Neither has a timeout: the page ends the worker.
import { withoutDelimiters } from '../work/literal.js';
import type { Work } from '../work/work.js';
import { compile } from './compile.js';
import { ProblemError } from './problem.js';
import { addToFingerprint } from './spans.js';

export interface Timing {
  readonly milliseconds: number;
  readonly count: number;
  readonly fingerprint: number;
}

/** A browser's clock is too coarse for one search, so it is repeated for this long. */
const ROUND_MS = 15;
/** Rounds go on for this long and the best counts, as an engine needs several to warm up. */
const TOTAL_MS = 400;

export function timePcre(work: Work): Timing & { readonly plan: string; readonly obstacle?: string } {
  const re = compile(work);
  const timing = bestRound(re, work.text);
  const { plan, obstacle } = re.explain();
  return { ...timing, plan, obstacle };
}

export function timeRegExp(work: Work): Timing {
  const { pattern, flags } = work.meaning === 'php' ? withoutDelimiters(work) : work;
  try {
    return bestRound(new RegExp(pattern, flags), work.text);
  } catch (error) {
    // V8's message repeats the whole pattern before its reason.
    const reason = String(error instanceof Error ? error.message : error).replace(/^.*\/[a-z]*: /s, '');
    throw new ProblemError(`RegExp cannot run this pattern. It says “${reason}”.`);
  }
}

function bestRound(re: RegExp, text: string): Timing {
  const start = performance.now();
  let best = timeRound(re, text);
  while (performance.now() - start < TOTAL_MS) {
    const timing = timeRound(re, text);
    if (timing.milliseconds < best.milliseconds) best = timing;
  }
  return best;
}

function timeRound(re: RegExp, text: string): Timing {
  const start = performance.now();
  let nextReading = 1;
  for (let searches = 1; ; searches++) {
    const found = searchOnce(re, text);
    // The clock is read ever more seldom, since that can cost more than a search.
    if (searches < nextReading) continue;
    nextReading *= 2;
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return { ...found, milliseconds: elapsed / searches };
  }
}

function searchOnce(re: RegExp, text: string) {
  re.lastIndex = 0;
  let count = 0;
  let fingerprint = 0;
  for (const match of re.global ? text.matchAll(re) : [re.exec(text)]) {
    if (!match) break;
    count++;
    fingerprint = addToFingerprint(fingerprint, match);
  }
  return { count, fingerprint };
}
