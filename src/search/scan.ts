import { PatternFlag, Pcre2, Uses } from '../core/constants.js';
import type { Program } from '../patterns/program.js';
import type { Matcher } from './matcher.js';
import type { Hit } from './outcome.js';
import { advanceIndex, isInsideCrlf, knowsCrlf, lengthOf, type Subject } from './subject.js';

/** Whether the pattern has `\K` or `\G`. RegExp's way over an empty match would then lose matches. */
export function stepsAsPcre2({ facts }: Program): boolean {
  return (facts.flags & PatternFlag.HASBSK) !== 0 || (facts.features & Uses.SEARCH_ANCHOR) !== 0;
}

/** Walks over all the matches of a pattern in a subject. */
export abstract class Scan {
  /** What the next search adds to its options, so as not to find the same empty match again. */
  retryOptions = 0;
  /** Whether the subject is the part of a stream that has come so far. */
  protected mayGrow = false;

  constructor(
    private readonly matcher: Matcher,
    public subject: Subject,
    /** Where the next search starts. Past the end of the subject, the scan is over. */
    public from: number,
    protected readonly options: number,
    /** How to get over an empty match. By default the pattern decides, when there first is one. */
    private asPcre2?: boolean,
  ) {}

  next(): Hit | null {
    if (this.from > lengthOf(this.subject)) return null;
    const hit = this.search(this.options | this.retryOptions);
    if (hit !== null) this.pass(hit.start, hit.end);
    return hit;
  }

  /** Moves on after a match that a search from `from` found. */
  pass(start: number, end: number): void {
    if (end > start && end > this.from) {
      this.from = end;
      this.retryOptions = 0;
    } else if ((this.asPcre2 ??= stepsAsPcre2(this.matcher.program))) {
      this.passAsPcre2(start, end);
    } else {
      this.from = advanceIndex(this.subject, end, this.matcher.program.stepsOverPairs);
    }
  }

  /** One search from `from`. */
  protected abstract search(options: number): Hit | null;

  /** After an empty match, PCRE2 looks for one that is not empty at the same place. */
  private passAsPcre2(start: number, end: number): void {
    const { subject } = this;
    const { program } = this.matcher;
    this.retryOptions = start === end ? Pcre2.NOTEMPTY_ATSTART : 0;
    if (start === end) {
      this.from = end < lengthOf(subject) || this.mayGrow ? end : end + 1;
    } else if (end > this.from) {
      this.from = end;
    } else {
      // A \K in a lookaround gave a match that is not empty and yet made no progress.
      const isAtCrlf = isInsideCrlf(subject, end + 1) && knowsCrlf(program);
      this.from = isAtCrlf ? end + 2 : advanceIndex(subject, end, program.utf);
    }
  }
}
