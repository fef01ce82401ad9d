import { isBoolean, isCount, ofType, type Schema } from '../arguments/validate.js';
import type { ChangeCase } from './letter-case.js';

/** `'skip'` leaves this match as it is, and `'stop'` all later ones too. */
export type SubstituteVerdict = 'replace' | 'skip' | 'stop';

/** A text in PCRE2's syntax, or a function that gives the replacement for a match as it is. */
export type Template<Text, Match> = Text | ((match: Match) => Text);

/** How matches are replaced, by one pattern or by a set. */
export interface TemplateOptions<Match, Text> {
  /** Allows backslash escapes, case conversion, `${1:-default}` and `${1:+set:unset}`. */
  readonly extended?: boolean;
  /** Whether to replace every match. By default the `g` flag decides, and a set does. */
  readonly global?: boolean;
  /** The most replacements to make. */
  readonly limit?: number;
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
  readonly review?: (match: Match, replacement: Text) => SubstituteVerdict | undefined | void;
  /** Does the work of `\U`, `\L`, `\u` and `\l`, as for a locale. */
  readonly changeCase?: ChangeCase;
}

export type AnyTemplateOptions = TemplateOptions<never, never> & {
  readonly start?: number;
  readonly partial?: string;
};

export const TEMPLATE_SCHEMA: Schema<TemplateOptions<never, never>> = {
  extended: isBoolean,
  global: isBoolean,
  limit: isCount,
  literal: isBoolean,
  unsetEmpty: isBoolean,
  unknownUnset: isBoolean,
  replacementOnly: isBoolean,
  review: ofType('function'),
  changeCase: ofType('function'),
};
