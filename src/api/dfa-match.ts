import { Pcre2 } from '../core/constants.js';
import { searchDfa } from '../search/dfa.js';
import { toText } from './arguments/coerce.js';
import type { Pattern } from './pattern.js';
import { FIND_SCHEMA, type FindOptions, searchBits, startOf } from './arguments/search-options.js';
import { oneOf, type Schema, validate } from './arguments/validate.js';

export interface DfaOptions extends FindOptions {
  /** Gives one match, not all of those at the position. */
  readonly only?: 'longest' | 'shortest';
}

/** The matches that start at the first position that has any. */
export interface DfaMatch {
  readonly index: number;
  /** Longest first. For a partial match, the rest of the subject. */
  readonly matches: readonly string[];
  readonly partial: boolean;
  /** Goes on with a partial match in the next piece of input. The result covers only that piece. */
  resume(more: string, options?: DfaOptions): DfaMatch | null;
}

const SCHEMA: Schema<DfaOptions> = { ...FIND_SCHEMA, only: oneOf(['longest', 'shortest']) };

export function dfaMatch(
  pattern: Pattern,
  text: string,
  given: DfaOptions | undefined,
  states?: Int32Array,
): DfaMatch | null {
  const options = validate(given, SCHEMA);
  const result = searchDfa(pattern.matcher, {
    text,
    from: startOf(text, options),
    options: searchBits(pattern, options) | (options.only === 'shortest' ? Pcre2.DFA_SHORTEST : 0),
    longestOnly: options.only === 'longest',
    states,
  });
  if (result === undefined || result.start > (options.offsetLimit ?? Infinity)) return null;

  const resume: DfaMatch['resume'] = (more, next = { partial: options.partial, only: options.only }) => {
    if (result.states === undefined) throw new TypeError('only a partial match can be resumed');
    return dfaMatch(pattern, toText(more), next, result.states);
  };
  const matches = result.ends.map((end) => text.slice(result.start, end));
  const match = { index: result.start, matches, partial: result.states !== undefined, resume };
  return Object.defineProperty(match, 'resume', { enumerable: false });
}
