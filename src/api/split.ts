import { Pcre2 } from '../core/constants.js';
import { core } from '../core/core.js';
import { searchError } from '../search/limits.js';
import { NO_MATCH } from '../search/options.js';
import { advanceIndex, lengthOf, pieceOf, type Subject } from '../search/subject.js';
import { isBoolean, numberThat, type Schema, validate } from './arguments/validate.js';
import type { Pattern } from './pattern.js';

export interface SplitOptions {
  /** The most pieces, of which the last holds the rest. Captures do not count. As in PHP, 0 and -1 mean no limit. */
  readonly limit?: number;
  /** The groups of each match stand between the pieces, as under `PREG_SPLIT_DELIM_CAPTURE`. */
  readonly captures?: boolean;
  /** Empty pieces and captures are left out, as under `PREG_SPLIT_NO_EMPTY`. */
  readonly skipEmpty?: boolean;
}

const SCHEMA: Schema<SplitOptions> = {
  limit: numberThat(
    (value) => value === Infinity || (Number.isInteger(value) && value >= -1),
    'a whole number from -1 up',
  ),
  captures: isBoolean,
  skipEmpty: isBoolean,
};

export function splitAsPhp(
  pattern: Pattern,
  subject: Subject,
  given?: SplitOptions,
): (string | Uint8Array)[] {
  const { limit = 0, captures = false, skipEmpty = false } = validate(given, SCHEMA);
  const { matcher, builder, searchOptions } = pattern;
  const pieces: (string | Uint8Array)[] = [];
  const add = (start: number, end: number): boolean =>
    (end > start || !skipEmpty) && pieces.push(pieceOf(subject, start, end)) > 0;

  return matcher.operation(() => {
    let pieceStart = 0;
    let wasEmpty = false;
    for (let left = limit > 0 ? limit : Infinity; left > 1;) {
      const record: number = wasEmpty
        ? searchAfterEmpty(pattern, subject, pieceStart)
        : matcher.search(subject, pieceStart, searchOptions);
      if (record === NO_MATCH) break;
      const { words } = core();
      if (words[record] < pieceStart || words[record + 1] < words[record])
        throw searchError(Pcre2.ERROR_BADSUBSPATTERN);
      if (add(pieceStart, words[record])) left--;
      pieceStart = words[record + 1];
      wasEmpty = words[record] === pieceStart;

      // An unset group counts as empty, unless none after it is set.
      let last = captures ? record + 2 * builder.groupCount : record;
      while (words[last] < 0) last -= 2;
      for (let at = record + 2; at <= last; at += 2) add(Math.max(0, words[at]), Math.max(0, words[at + 1]));
    }
    add(pieceStart, lengthOf(subject));
    return pieces;
  });
}

/** PHP tries for a longer match at the same place, and then starts anew a character later, where `\G` and `A` hold again. */
function searchAfterEmpty({ matcher, searchOptions }: Pattern, subject: Subject, at: number): number {
  if (at === lengthOf(subject)) return NO_MATCH;
  const longer = matcher.search(subject, at, Pcre2.ANCHORED | Pcre2.NOTEMPTY_ATSTART);
  if (longer !== NO_MATCH) return longer;
  return matcher.search(subject, advanceIndex(subject, at, matcher.program.stepsOverPairs), searchOptions);
}
