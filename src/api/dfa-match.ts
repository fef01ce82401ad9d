import { Pcre2, Uses } from '../core/constants.js';
import type { Program } from '../patterns/program.js';
import { type DfaResult, type DfaSearch, searchDfa } from '../search/engines/dfa.js';
import type { Matcher } from '../search/matcher.js';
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

/** What a partial match keeps: a search that is run on its text and the next piece together. */
type Checkpoint = Omit<DfaSearch, 'longestOnly'>;

const PARTIAL = Pcre2.PARTIAL_SOFT | Pcre2.PARTIAL_HARD;
const ABOUT_THE_START = Pcre2.ANCHORED | Pcre2.NOTBOL | Pcre2.NOTEMPTY | Pcre2.NOTEMPTY_ATSTART;

export function dfaMatch(
  pattern: Pattern,
  piece: string,
  given: DfaOptions | undefined,
  kept?: Checkpoint,
): DfaMatch | null {
  const options = validate(given, SCHEMA);
  const start = startOf(piece, options);
  const bits = searchBits(pattern, options) | (options.only === 'shortest' ? Pcre2.DFA_SHORTEST : 0);
  const search: DfaSearch = {
    text: kept ? kept.text + piece.slice(start) : piece,
    from: kept?.from ?? start,
    options: bits | (kept?.options ?? 0),
    longestOnly: options.only === 'longest',
    states: kept?.states,
  };
  const result = searchPiece(pattern.matcher, search);
  if (result === undefined) return null;
  const inPiece = (position: number) => Math.max(start, position - (search.text.length - piece.length));
  const index = inPiece(result.start);
  if (index > (options.offsetLimit ?? Infinity)) return null;

  const checkpoint = result.states && checkpointAfter(pattern.matcher.program, search, result);
  const resume: DfaMatch['resume'] = (more, next = { partial: options.partial, only: options.only }) => {
    if (checkpoint === undefined) throw new TypeError('only a partial match can be resumed');
    return dfaMatch(pattern, toText(more), next, checkpoint);
  };
  const matches = Array.from(new Set(result.ends.map(inPiece)), (end) => piece.slice(index, end));
  const match = { index, matches, partial: checkpoint !== undefined, resume };
  return Object.defineProperty(match, 'resume', { enumerable: false });
}

/** Where more may follow, half a pair at the end is left for the piece that completes it. */
function searchPiece(matcher: Matcher, search: DfaSearch): DfaResult | undefined {
  const { text, from, options, states } = search;
  if ((options & PARTIAL) === 0) return searchDfa(matcher, search);
  const isCut =
    matcher.program.stepsOverPairs && text.length > from && isLead(text.charCodeAt(text.length - 1));
  const end = isCut ? text.length - 1 : text.length;
  if (options & Pcre2.PARTIAL_SOFT && isCut) {
    const asItIs = searchDfa(matcher, search);
    if (asItIs && !asItIs.states) return asItIs;
  }
  const hard = (options & ~PARTIAL) | Pcre2.PARTIAL_HARD;
  const result = searchDfa(matcher, isCut ? { ...search, text: text.slice(0, end), options: hard } : search);
  if (result !== undefined) return result.states ? { ...result, ends: [text.length] } : result;

  // PCRE2 reports no partial match that has read nothing.
  const isUndecided = states
    ? end === from
    : isCut && (end === from || !matcher.program.isAnchoredUnder(options));
  return isUndecided
    ? { start: end, ends: [text.length], states: Int32Array.of(), statesAt: from }
    : undefined;
}

function isLead(unit: number): boolean {
  return unit >> 10 === 0xd800 >> 10;
}

/**
 * The states stand for the text that led to them, all but what a lookbehind or `\b` can still read. They do not if they
 * took the end of the piece for that of a cluster or of a newline: then the same search is made again.
 */
function checkpointAfter({ facts, reach }: Program, search: DfaSearch, result: DfaResult): Checkpoint {
  const { text, from, options } = search;
  const { states, statesAt } = result;
  const mayMislead = (facts.features & Uses.GRAPHEME) !== 0 || text.includes('\r', text.length - 2);
  if (mayMislead || statesAt === from) return { ...search, options: options & ABOUT_THE_START };
  const first = Math.max(0, statesAt - reach);
  return { text: text.slice(first), from: statesAt - first, options: options & Pcre2.NOTBOL, states };
}
