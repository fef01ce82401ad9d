import { PCRELimitError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { type Block, endBefore, LF, lineEnd, lineStart } from '../lines.js';
import { LineMatcher } from './line-matcher.js';
import type { Passage, Searcher } from './passage.js';
import { Scout } from './scout.js';

/** Searches each line by itself or, with the same result, lets a scout search the block. */
export class LineSearcher implements Searcher {
  private readonly matcher: LineMatcher;
  /** It retires once it has reached a limit. */
  private scout: Scout | undefined;
  /** The user's limits hold for each line, so what the scout finds is searched again. */
  private readonly hasLimits: boolean;

  constructor(patterns: readonly CompiledPattern[], terminator: number) {
    this.matcher = new LineMatcher(patterns);
    // A scout's `^` and `$` know only line feeds.
    if (terminator === LF) this.scout = Scout.for(patterns);
    this.hasLimits = patterns.some(({ regexp }) => (regexp.options.matchLimit ?? regexp.options.timeout) !== undefined);
  }

  count({ bytes }: Block): number | undefined {
    if (bytes.length === 0 || this.hasLimits) return undefined;
    try {
      return this.scout?.count(bytes);
    } catch (error) {
      this.retireScout(error);
      return undefined;
    }
  }

  *write(block: Block): Generator<Passage> {
    const { length } = block.bytes;
    if (length === 0) return;
    let nextEnd = this.scout?.lineEndsIn(block.bytes);
    let reported = 0;
    for (let at = 0; at < length;) {
      let end;
      try {
        end = nextEnd ? nextEnd() : lineEnd(block, at);
      } catch (error) {
        this.retireScout(error);
        nextEnd = undefined;
        continue;
      }
      if (end < 0) break;
      const start = nextEnd ? lineStart(block, end) : at;
      const passage =
        nextEnd && !this.hasLimits ? this.matched(block, start, end) : this.searchLine(block, start, end);
      at = end + 1;
      if (passage === undefined) continue;
      if (start > reported) yield { kind: 'unmatched', block, start: reported, end: start - 1 };
      yield passage;
      reported = at;
    }
    if (length > reported) yield { kind: 'unmatched', block, start: reported, end: endBefore(block, length) };
  }

  pause(): Passage[] {
    return [];
  }

  end(block: Block): Iterable<Passage> {
    return this.write(block);
  }

  private retireScout(error: unknown): void {
    if (!(error instanceof PCRELimitError)) throw error;
    this.scout = undefined;
  }

  private searchLine(block: Block, start: number, end: number): Passage | undefined {
    try {
      return this.matcher.test(block, start, end) ? this.matched(block, start, end) : undefined;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      return { kind: 'failed', block, start, end, reason: error.message };
    }
  }

  private matched(block: Block, start: number, end: number): Passage {
    return { kind: 'matched', block, start, end, matches: () => this.matcher.matchesIn(block, start, end) };
  }
}
