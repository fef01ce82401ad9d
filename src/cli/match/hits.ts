import { PCRELimitError, type PCREMatch } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { placeOf } from '../pattern-texts.js';

/** Where a search starts. After an empty match, the same one may not be found again. */
export interface Origin {
  readonly start: number;
  readonly notEmptyAtStart: boolean;
}

export interface Hit {
  readonly pattern: CompiledPattern;
  readonly match: PCREMatch;
  readonly start: number;
  readonly end: number;
  /** Of the search that found it. */
  readonly origin: Origin;
}

export function originAt(start: number): Origin {
  return { start, notEmptyAtStart: false };
}

export function originAfter({ start, end }: Hit): Origin {
  return { start: end, notEmptyAtStart: start === end };
}

/** The latest hit of one pattern. */
interface Lane {
  readonly pattern: CompiledPattern;
  /** Null once there are no more. */
  hit: Hit | null | undefined;
}

/** Goes through the matches of several patterns, without overlap: the leftmost first, and of those the longest. */
export class HitCursor {
  /** Once `next` has given nothing: from where the subject must be searched again if it grows. */
  undecidedFrom = Infinity;
  private readonly lanes: Lane[];

  constructor(
    patterns: readonly CompiledPattern[],
    private readonly subject: string,
    private origin = originAt(0),
    /** Whether more text may follow the subject. */
    private readonly isOpen = false,
  ) {
    this.lanes = patterns.map((pattern) => ({ pattern, hit: undefined }));
  }

  next(): Hit | undefined {
    let best: Hit | undefined;
    for (const lane of this.lanes) {
      if (lane.hit === undefined || (lane.hit && this.isPassed(lane.hit))) lane.hit = this.find(lane.pattern);
      const { hit } = lane;
      if (hit && (!best || hit.start < best.start || (hit.start === best.start && hit.end > best.end)))
        best = hit;
    }
    if (best === undefined) return undefined;
    const { start } = best;
    if (this.isOpen && this.lanes.some(({ hit }) => hit?.match.partial && hit.start === start)) {
      this.undecidedFrom = start;
      return undefined;
    }
    this.origin = originAfter(best);
    return best;
  }

  private isPassed({ start, end }: Hit): boolean {
    return start < this.origin.start || (this.origin.notEmptyAtStart && end === this.origin.start);
  }

  private find(pattern: CompiledPattern): Hit | null {
    const { origin } = this;
    try {
      const match = pattern.regexp.find(this.subject, this.isOpen ? { ...origin, partial: 'hard' } : origin);
      return match && { pattern, match, start: match.index, end: match.index + match[0].length, origin };
    } catch (error) {
      throw blame(pattern, error);
    }
  }
}

/** Names the pattern in a limit error. Other errors stay as they are. */
export function blame(pattern: CompiledPattern, error: unknown): unknown {
  if (!(error instanceof PCRELimitError)) return error;
  return new PCRELimitError(error.limit, `${error.message}, for the pattern at ${placeOf(pattern)}`);
}

/** A group that a pattern lacks is empty, as another of the patterns may have it. */
export function replacementOf({ pattern, match, origin }: Hit, template: string): string {
  return pattern.regexp.substitute(match.input, template, {
    start: origin.start,
    notEmptyAtStart: origin.notEmptyAtStart,
    replacementOnly: true,
    extended: true,
    unsetEmpty: true,
    unknownUnset: true,
  });
}
