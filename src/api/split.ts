import { Pcre2 } from '../core/constants.js';
import { searchError } from '../search/limits.js';
import type { Hit } from '../search/outcome.js';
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
      const hit: Hit | null = wasEmpty
        ? searchAfterEmpty(pattern, subject, pieceStart)
        : pattern.search(subject, pieceStart, searchOptions);
      if (hit === null) break;
      if (hit.start < pieceStart || hit.end < hit.start) throw searchError(Pcre2.ERROR_BADSUBSPATTERN);
      if (add(pieceStart, hit.start)) left--;
      pieceStart = hit.end;
      wasEmpty = hit.start === pieceStart;

      // An unset group counts as empty, unless none after it is set.
      let last = captures ? builder.groupCount : 0;
      while (hit.startOf(last) < 0) last--;
      for (let group = 1; group <= last; group++)
        add(Math.max(0, hit.startOf(group)), Math.max(0, hit.endOf(group)));
    }
    add(pieceStart, lengthOf(subject));
    return pieces;
  });
}

/** PHP tries for a longer match at the same place, and then starts anew a character later, where `\G` and `A` hold again. */
function searchAfterEmpty(pattern: Pattern, subject: Subject, at: number): Hit | null {
  if (at === lengthOf(subject)) return null;
  const longer = pattern.search(subject, at, Pcre2.ANCHORED | Pcre2.NOTEMPTY_ATSTART);
  if (longer !== null) return longer;
  return pattern.search(
    subject,
    advanceIndex(subject, at, pattern.matcher.program.stepsOverPairs),
    pattern.searchOptions,
  );
}
