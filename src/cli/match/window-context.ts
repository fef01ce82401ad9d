import { PCRESyntaxError } from '../../index.js';
import type { CompiledPattern } from '../compile.js';

/** These can tell where a search starts, or that it has started again. */
const SEES_RESTART = /\\G|\(\*(?:COMMIT|NOTEMPTY_ATSTART)/;

/**
 * How many bytes a window must keep before the place where a search goes on. It is infinite for patterns
 * that must see the whole file.
 */
export function windowContext(patterns: readonly CompiledPattern[]): number {
  // `\K` lets a match begin inside another pattern's, and so before the place where a search goes on.
  if (patterns.length > 1 && patterns.some(({ source }) => source.includes('\\K'))) return Infinity;
  return patterns.reduce((most, pattern) => Math.max(most, contextOf(pattern)), 1);
}

function contextOf({ source, regexp }: CompiledPattern): number {
  if (SEES_RESTART.test(source)) return Infinity;
  try {
    regexp.find('', { partial: 'hard' });
  } catch (error) {
    // An unbounded lookbehind cannot be matched partially.
    if (error instanceof PCRESyntaxError) return Infinity;
  }
  // Nested lookbehinds add up, and each has a bracket. A character may be four bytes.
  return 4 * (regexp.info.maxLookbehind + 1) * source.split('(').length;
}
