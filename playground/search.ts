// What both workers do alike, so that their times can be compared.

export interface Query {
  readonly pattern: string;
  readonly flags: string;
  readonly text: string;
}

export interface Measurement {
  readonly count: number;
  /** A hash of where the matches are. */
  readonly fingerprint: number;
  readonly milliseconds: number;
}

/** A browser's clock is too coarse for one search, so it is repeated for this long. */
const ROUND_MS = 15;

export function* matchesOf(pattern: RegExp, text: string): Generator<RegExpExecArray> {
  pattern.lastIndex = 0;
  if (pattern.global) return yield* text.matchAll(pattern);
  const match = pattern.exec(text);
  if (match) yield match;
}

export function measure(pattern: RegExp, text: string): Measurement {
  const warmUp = timeRound(pattern, text);
  return warmUp.milliseconds > ROUND_MS ? warmUp : timeRound(pattern, text);
}

function timeRound(pattern: RegExp, text: string): Measurement {
  const start = performance.now();
  for (let searches = 1; ; searches++) {
    let count = 0;
    let fingerprint = 0;
    for (const match of matchesOf(pattern, text)) {
      count++;
      fingerprint = (Math.imul(fingerprint, 961) + 31 * match.index + match[0].length) | 0;
    }
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return { count, fingerprint, milliseconds: elapsed / searches };
  }
}
