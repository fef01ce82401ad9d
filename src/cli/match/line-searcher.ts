import { PCRELimitError } from '../../index.js';
import { type Block, endBefore, lineEnd, lineStart } from '../lines.js';
import type { LineMatcher } from './line-matcher.js';
import type { Passage, Searcher } from './passage.js';

/** Where matches lie close together, scouting finds each twice. So this much is searched without it. */
const DENSE_STRETCH = 2048;

/** Searches each line by itself. */
export class LineSearcher implements Searcher {
  constructor(private readonly matcher: LineMatcher) {}

  *write(block: Block): Generator<Passage> {
    const { length } = block.bytes;
    if (length === 0) return;
    this.matcher.enter(block.bytes);
    let reported = 0;
    for (let at = 0, streak = 0; at < length;) {
      const span = this.matcher.nextCandidate(at);
      if (span === undefined) break;
      const firstLine = lineStart(block, span.start);
      streak = firstLine > at ? 0 : streak + 1;
      const last = Math.min(span.end + (streak > 2 ? DENSE_STRETCH : 0), length - 1);
      for (at = firstLine; at <= last;) {
        const end = lineEnd(block, at);
        const passage = this.searchLine(block, at, end);
        if (passage !== undefined) {
          if (at > reported) yield { kind: 'unmatched', block, start: reported, end: at - 1 };
          yield passage;
          reported = end + 1;
        }
        at = end + 1;
      }
    }
    if (length > reported) yield { kind: 'unmatched', block, start: reported, end: endBefore(block, length) };
  }

  pause(): Passage[] {
    return [];
  }

  end(block: Block): Iterable<Passage> {
    return this.write(block);
  }

  private searchLine(block: Block, start: number, end: number): Passage | undefined {
    const { matcher } = this;
    try {
      if (!matcher.test(start, end)) return undefined;
      return { kind: 'matched', block, start, end, matches: () => matcher.matchesIn(start, end) };
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      return { kind: 'failed', block, start, end, reason: error.message };
    }
  }
}
