import { Pcre2 } from '../../core/constants.js';
import type { Cursor } from '../cursor.js';

export interface Repeat {
  readonly min: number;
  readonly max: number;
}

const MAX_COUNT = 65535;

const BASIC_REPEAT = /\*|\\([+?])|\\\{(?=[\d,])(\d*)(?:,(\d*))?\\\}/y;
const EXTENDED_REPEAT = /\*|([+?])|\{(?=[\d,])(\d*)(?:,(\d*))?\}/y;

/** Reads `*`, `+`, `?` or an interval, if one is next. */
export function readRepeat(cursor: Cursor, isBasic: boolean): Repeat | undefined {
  const match = cursor.eatMatch(isBasic ? BASIC_REPEAT : EXTENDED_REPEAT);
  if (!match) return undefined;
  const [, symbol, least = '', most = least] = match as (string | undefined)[];
  const min = symbol === '+' ? 1 : Number(least);
  const max = symbol === '?' ? 1 : most === '' ? Infinity : Number(most);
  if (Math.max(min, Number(most)) > MAX_COUNT) {
    throw cursor.error(`a count may be at most ${MAX_COUNT}`, Pcre2.ERROR_QUANTIFIER_TOO_BIG, match.index);
  }
  if (min > max) {
    throw cursor.error(
      'numbers out of order in an interval',
      Pcre2.ERROR_QUANTIFIER_OUT_OF_ORDER,
      match.index,
    );
  }
  return { min, max };
}

/** Each repeat applies to all before it: `a+?` is `(a+)?`, and is not lazy. */
export function printRepeated(atom: string, repeats: readonly Repeat[]): string {
  if (repeats.length === 0) return atom;
  let text = atom;
  let inner = repeats[0];
  for (const outer of repeats.slice(1)) {
    const merged = merge(inner, outer);
    if (!merged) text = `(?:${text}${printRepeat(inner)})`;
    inner = merged ?? outer;
  }
  return text + printRepeat(inner);
}

/** One repeat for two, since `(a+)+` backtracks without end. There is none for `a{2}*`, which skips counts. */
function merge(inner: Repeat, outer: Repeat): Repeat | undefined {
  const min = inner.min * outer.min;
  const max = inner.max === 0 || outer.max === 0 ? 0 : inner.max * outer.max;
  const longestOfFewest = outer.min === 0 ? 0 : inner.max * outer.min;
  const skipsCounts = outer.min < outer.max && min + inner.min > longestOfFewest + 1;
  return skipsCounts || (max === Infinity ? min : max) > MAX_COUNT ? undefined : { min, max };
}

function printRepeat({ min, max }: Repeat): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  if (min === max) return `{${min}}`;
  return max === 1 ? '?' : `{${min},${max}}`;
}
