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
export function allHits(pattern: Pattern, text: string, options: number): Hits {
  const { matcher } = pattern;
  const count = options === 0 ? matcher.searchAll(text) : -1;
  const scan = count < 0 ? new PatternScan(pattern, text, 0, options) : undefined;
  return new Hits(count, matcher.program.recordWords, scan);
}

/** Those that were found at once, as a short text's are, or else those of a scan. */
export class Hits {
  private taken = 0;

  constructor(
    private readonly count: number,
    private readonly recordWords: number,
    private readonly scan: Scan | undefined,
  ) {}

  next(): Hit | null {
    if (this.taken < this.count) return directHit(this.recordWords * this.taken++);
    return this.scan === undefined ? null : this.scan.next();
  }
}
