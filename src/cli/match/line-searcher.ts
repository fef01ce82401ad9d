import { PCRELimitError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';
import { type Block, endBefore, LF, lineEnd } from '../lines.js';
import { LineMatcher } from './line-matcher.js';
import type { Passage, Searcher } from './passage.js';
import { type Find, type Scout, scoutFor } from './scout.js';

/** Searches each line by itself or, with the same result, lets a scout search the block. */
export class LineSearcher implements Searcher {
  private readonly matcher: LineMatcher;
  /** It retires once it has reached a limit. */
  private scout: Scout | undefined;
  /** The user's limits hold for each line, so what the scout finds is searched again. */
  private readonly hasLimits: boolean;

  /** @param group The one whose pieces are wanted. */
  constructor(patterns: readonly CompiledPattern[], terminator: number, group?: number | string) {
    this.matcher = new LineMatcher(patterns);
    // A scout's `^` and `$` know only line feeds.
    if (terminator === LF) this.scout = scoutFor(patterns, group);
    this.hasLimits = patterns.some(
      ({ regexp }) => (regexp.options.matchLimit ?? regexp.options.timeout) !== undefined,
    );
  }

  count(block: Block): number | undefined {
    if (block.bytes.length === 0 || this.hasLimits) return undefined;
    try {
      return this.scout?.count?.(block);
    } catch (error) {
      this.retireScout(error);
      return undefined;
    }
  }

  *write(block: Block): Generator<Passage> {
    const { length } = block.bytes;
    if (length === 0) return;
    let nextFind = this.scout?.enter(block);
    let reported = 0;
    for (let at = 0; at < length;) {
      let line;
      try {
        line = nextFind ? nextFind() : { start: at, end: lineEnd(block, at), pieces: undefined };
      } catch (error) {
        this.retireScout(error);
        nextFind = undefined;
        continue;
      }
      if (line === undefined) break;
      const { start, end } = line;
      const passage =
        nextFind && !this.hasLimits ? this.matched(block, line) : this.searchLine(block, start, end);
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
      return this.matcher.test(block, start, end)
        ? this.matched(block, { start, end, pieces: undefined })
        : undefined;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      return { kind: 'failed', block, start, end, reason: error.message };
    }
  }

  private matched(block: Block, { start, end, pieces }: Find): Passage {
    return {
      kind: 'matched',
      block,
      start,
      end,
      pieces,
      matches: () => this.matcher.matchesIn(block, start, end),
    };
  }
}
