import { directHit } from '../search/direct/direct-search.js';
import type { Hit } from '../search/outcome.js';
import { Scan } from '../search/scan.js';
import type { Subject } from '../search/subject.js';
import type { Pattern } from './pattern.js';

/** A scan by a pattern's own searches, which keep its `failureMark`. */
export class PatternScan extends Scan {
  constructor(
    readonly pattern: Pattern,
    subject: Subject,
    from: number,
    options: number,
    asPcre2?: boolean,
  ) {
    super(pattern.matcher, subject, from, options, asPcre2);
  }

  protected search(options: number): Hit | null {
    return this.pattern.search(this.subject, this.from, options);
  }
}

/** All matches in a text, for a caller that takes them with no other use of the library between. */
export class AllHits {
  /** A short text's are found at once. Any other gets a scan. */
  private readonly count: number;
  private readonly scan: Scan | undefined;
  private readonly recordWords: number;
  private taken = 0;

  constructor(pattern: Pattern, text: string, options: number) {
    const { matcher } = pattern;
    this.count = options === 0 ? matcher.searchAll(text) : -1;
    this.scan = this.count < 0 ? new PatternScan(pattern, text, 0, options) : undefined;
    this.recordWords = matcher.program.recordWords;
  }

  next(): Hit | null {
    if (this.taken < this.count) return directHit(this.recordWords * this.taken++);
    return this.scan === undefined ? null : this.scan.next();
  }
}
