export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Group extends Span {
  readonly number: number;
}

/**
 * Matches in the order of the text: for each, the start and end of itself and of every group, or -1 if that is unset.
 * One flat array crosses from the worker at once, where a million objects would stall the page.
 */
export interface SpanTable {
  readonly groupCount: number;
  readonly offsets: Int32Array;
}

export function tableOf(offsets: readonly number[], groupCount = 0): SpanTable {
  return { groupCount, offsets: Int32Array.from(offsets) };
}

export const NO_SPANS = tableOf([]);

export function countOf({ groupCount, offsets }: SpanTable): number {
  return offsets.length / (2 * (groupCount + 1));
}

export function spanAt({ groupCount, offsets }: SpanTable, row: number, group = 0): Span {
  const at = 2 * (row * (groupCount + 1) + group);
  return { start: offsets[at], end: offsets[at + 1] };
}

/** Those that are set. */
export function groupsAt(table: SpanTable, row: number): Group[] {
  const groups = Array.from({ length: table.groupCount }, (_, i) => ({
    number: i + 1,
    ...spanAt(table, row, i + 1),
  }));
  return groups.filter(({ start }) => start >= 0);
}

/** The first row that ends at or after a position. */
export function firstRowReaching(table: SpanTable, position: number): number {
  let [low, high] = [0, countOf(table)];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spanAt(table, middle).end < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Folds a match into a hash, by which two engines' matches are compared. */
export function addToFingerprint(fingerprint: number, match: RegExpExecArray): number {
  return (Math.imul(fingerprint, 961) + 31 * match.index + match[0].length) | 0;
}
