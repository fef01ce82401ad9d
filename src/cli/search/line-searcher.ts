import { PCRELimitError } from '../../index.js';
import { countLineFeeds, lineEnd, lineStart } from './lines.js';
import type { Passage, Searcher } from './passage.js';
import type { Patterns } from './patterns.js';
import type { Scouts } from './scout.js';

/** Where matches lie close together, scouting finds each twice. So this much is searched without it. */
const DENSE_STRETCH = 2048;

/** Searches each line by itself. */
export class LineSearcher implements Searcher {
  private line = 1;

  constructor(
    private readonly patterns: Patterns,
    private readonly scouts: Scouts,
  ) {}

  *write(block: string): Generator<Passage> {
    this.scouts.enter(block);
    let streak = 0;
    for (let at = 0; at < block.length;) {
      const span = this.scouts.next(at);
      const start = span.start >= block.length && block.endsWith('\n') ? Infinity : span.start;
      const firstLine = start === Infinity ? block.length : lineStart(block, start);
      if (firstLine > at) yield this.unmatched(block, at, firstLine);

      streak = firstLine > at ? 0 : streak + 1;
      const last = Math.min(span.end + (streak > 2 ? DENSE_STRETCH : 0), block.length - 1);
      for (at = firstLine; at <= last;) {
        const end = lineEnd(block, at);
        yield this.searchLine(block.slice(at, end));
        at = end + 1;
      }
    }
  }

  pause(): Passage[] {
    return [];
  }

  end(block: string): Iterable<Passage> {
    return this.write(block);
  }

  private unmatched(subject: string, start: number, next: number): Passage {
    const { line } = this;
    const end = subject[next - 1] === '\n' ? next - 1 : next;
    this.line += countLineFeeds(subject, start, end) + 1;
    return { kind: 'unmatched', subject, start, end, line };
  }

  private searchLine(subject: string): Passage {
    const line = this.line++;
    const end = subject.length;
    try {
      if (!this.patterns.test(subject)) return { kind: 'unmatched', subject, start: 0, end, line };
      return { kind: 'matched', subject, start: 0, end, line, hits: this.patterns.hitsIn(subject) };
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      return { kind: 'failed', line, reason: error.message };
    }
  }
}
