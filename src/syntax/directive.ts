/**
 * What a group means where PCRE2's syntax cannot say it. The group stands in the pattern with an empty string
 * callout, `(?C'')`, as its first item. Only generated code can run a pattern that has directives.
 */
export type Directive =
  /** The group is a lookahead of any kind, which stands for the same kind of lookbehind, read right to left. */
  | { readonly kind: 'lookbehind' }
  /**
   * The group, `(?:…)` with no quantifier, repeats as in ECMAScript: each iteration first unsets the captures
   * inside, and one beyond the minimum may not be empty.
   */
  | { readonly kind: 'repeat'; readonly min: number; readonly max: number; readonly lazy: boolean }
  /** The group, `(?:…)*` or `(?:…)+` in any mode, repeats in that mode as under PCRE2's `{min,max}`. */
  | { readonly kind: 'count'; readonly min: number; readonly max: number };

/** Directives by the offset of their callout's string, which is that of its `(` plus 4. */
export type Directives = ReadonlyMap<number, Directive>;

/** A lookbehind that is read right to left holds an item that has no meaning in that direction. */
export class NoBackwardMeaning extends Error {
  constructor(
    item: string,
    /** Where the last callout before the item points. Under `AUTO_CALLOUT` that is the item itself. */
    readonly offset: number,
  ) {
    super(`${item} cannot be used in a lookbehind that is matched from right to left`);
  }
}
