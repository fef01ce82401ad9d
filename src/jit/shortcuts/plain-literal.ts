import { frequency } from '../analysis/frequency.js';
import { itemsOf, type Tree } from '../tree.js';

/** The host's search can be quadratic in the length of what it looks for. */
const MAX_LENGTH = 64;
/**
 * The host hops from one first character to the next, or in strides of the text's length. That is cheaper than our
 * copy only if the character is rare or the text long.
 */
const RARE = 0.005;
const LONG = 12;

/** A pattern that is plain text, which the host can find in the string itself, with no copy. */
export interface PlainLiteral {
  readonly text: string;
  readonly suitsLongSubjects: boolean;
}

export function plainLiteralOf({ root }: Tree): PlainLiteral | undefined {
  const items = itemsOf(root);
  // Surrogates and U+FFFD are not in the string as they are in its copy.
  const sets = items.flatMap((item) =>
    item.kind === 'set' && item.set.size === 1 && item.set.max < 0xd800 ? [item.set] : [],
  );
  if (sets.length !== items.length || sets.length === 0 || sets.length > MAX_LENGTH) return undefined;
  return {
    text: String.fromCharCode(...sets.map(({ max }) => max)),
    suitsLongSubjects: frequency(sets[0]) < RARE || sets.length >= LONG,
  };
}
