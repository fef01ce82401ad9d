/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

/** @param {number[]} values */
export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(mean(values.map(Math.log)));
}

/** Student's t for 95% on both sides, by degrees of freedom. */
const STUDENT = [Infinity, 12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23];

/**
 * How far the means of two equally long samples lie apart by chance alone, 19 times in 20.
 * @param {number[]} first
 * @param {number[]} second
 */
export function chanceDifference(first, second) {
  const squares = [first, second].flatMap((sample) => sample.map((value) => (value - mean(sample)) ** 2));
  const freedom = squares.length - 2;
  const variance = (mean(squares) * squares.length) / freedom;
  return STUDENT[Math.min(freedom, STUDENT.length - 1)] * Math.sqrt((2 * variance) / first.length);
}

/**
 * @template Result
 * @param {() => Result} work
 */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, ms: performance.now() - start };
}

/**
 * The groups come in the order of their first members.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} keyOf
 * @returns {[key: string, members: Item[]][]}
 */
export function groupBy(items, keyOf) {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}
