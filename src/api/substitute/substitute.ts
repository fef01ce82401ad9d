import { Pcre2 } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { searchError } from '../../search/limits.js';
import { NO_MATCH } from '../../search/options.js';
import { toText } from '../arguments/coerce.js';
import { Finder } from '../find.js';
import { Flag } from '../arguments/flags.js';
import type { PCREMatch } from '../results/match-array.js';
import type { Pattern } from '../pattern.js';
import { FIND_SCHEMA, type FindOptions } from '../arguments/search-options.js';
import { describe, isBoolean, ofType, type Schema, validate } from '../arguments/validate.js';
import { Expander } from './expand.js';
import type { ChangeCase } from './letter-case.js';
import { type Part, parseTemplate } from './parse.js';

/** `'skip'` leaves this match as it is, and `'stop'` all later ones too. */
export type SubstituteVerdict = 'replace' | 'skip' | 'stop';

export interface SubstituteOptions extends FindOptions {
  /** Allows backslash escapes, case conversion, `${1:-default}` and `${1:+set:unset}`. */
  readonly extended?: boolean;
  /** Whether to replace every match. By default the `g` flag decides. */
  readonly global?: boolean;
  /** The template is plain text. */
  readonly literal?: boolean;
  /** A group that is unset gives the empty string, and not an error. */
  readonly unsetEmpty?: boolean;
  /** A group that the pattern lacks counts as unset, and is no error by itself. */
  readonly unknownUnset?: boolean;
  /** Gives only the replacements, joined. `partial` needs it. */
  readonly replacementOnly?: boolean;
  /** Sees each replacement before it is made. Returning nothing means `'replace'`. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  readonly review?: (match: PCREMatch, replacement: string) => SubstituteVerdict | undefined | void;
  /** Does the work of `\U`, `\L`, `\u` and `\l`, as for a locale. */
  readonly changeCase?: ChangeCase;
}

const SCHEMA: Schema<SubstituteOptions> = {
  ...FIND_SCHEMA,
  extended: isBoolean,
  global: isBoolean,
  literal: isBoolean,
  unsetEmpty: isBoolean,
  unknownUnset: isBoolean,
  replacementOnly: isBoolean,
  review: ofType('function'),
  changeCase: ofType('function'),
};

export function substitute(
  pattern: Pattern,
  text: string,
  template: string,
  given?: SubstituteOptions,
): string {
  const options = validate(given, SCHEMA);
  if (options.partial && !options.replacementOnly) throw new TypeError('partial needs replacementOnly');
  return pattern.matcher.operation(() => replaceMatches(pattern, text, template, options));
}

function replaceMatches(
  pattern: Pattern,
  text: string,
  template: string,
  options: SubstituteOptions,
): string {
  const { global = (pattern.flagBits & Flag.GLOBAL) !== 0, replacementOnly, review } = options;
  const finder = new Finder(pattern, text, options, true);
  let expander: Expander | undefined;
  let result = '';
  let copied = 0;
  for (let from = finder.from, record = finder.next(); record !== NO_MATCH; record = finder.next()) {
    const start = core().words[record];
    const end = core().words[record + 1];
    if (finder.isPartial) throw searchError(Pcre2.ERROR_PARTIAL);
    // Starting inside a surrogate pair is the one harmless way for a match to begin before its search.
    const earliest =
      pattern.matcher.program.stepsOverPairs && (text.codePointAt(from - 1) ?? 0) > 0xffff ? from - 1 : from;
    if (start < earliest || end < start) throw searchError(Pcre2.ERROR_BADSUBSPATTERN);
    from = end;

    const match = review && pattern.toMatch(text, record);
    const replacement = (expander ??= expanderFor(pattern, text, template, options)).expand(record);
    const verdict = match ? checkVerdict(review(match, replacement)) : 'replace';
    if (verdict === 'replace') {
      result += replacementOnly ? replacement : text.slice(copied, start) + replacement;
      copied = end;
    }
    if (!global || verdict === 'stop') break;
  }
  return replacementOnly ? result : result + text.slice(copied);
}

function expanderFor(pattern: Pattern, text: string, template: string, options: SubstituteOptions): Expander {
  const { extended = false, unknownUnset = false, unsetEmpty = false, changeCase } = options;
  const { program } = pattern.matcher;
  const syntax = { facts: program.facts, extended, unknownUnset, partial: options.partial !== undefined };
  const parts: Part[] = options.literal
    ? [{ kind: 'text', text: template }]
    : parseTemplate(template, syntax);
  const change: ChangeCase | undefined = changeCase && ((run, to) => toText(changeCase(run, to)));
  return new Expander(program, template, parts, text, unsetEmpty, change);
}

function checkVerdict(verdict: unknown): SubstituteVerdict {
  if (verdict === undefined) return 'replace';
  if (verdict === 'replace' || verdict === 'skip' || verdict === 'stop') return verdict;
  throw new TypeError(`review returned ${describe(verdict)}, and not 'replace', 'skip' or 'stop'`);
}
