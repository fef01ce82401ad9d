import { Pcre2 } from '../core/constants.js';
import type { PatternSpec } from './source.js';
import { type Token, tokensOf } from './tokens.js';

export const EMPTY_SOURCE = '(?:)';

const UNFIT_FOR_LITERAL = /[/\n\r\u2028\u2029]/;
/** After `\c` or `\Q`, a backslash may not escape the slash that follows it. */
const MAY_NEED_ESCAPES = /[\n\r\u2028\u2029]|\\[cQ]|(?<!\\)(?:\\\\)*\//;

/**
 * The pattern as it could stand between slashes on one line, which is what RegExp's `source` gives. Where no
 * escape would mean the same, as for a newline under `x`, the character stays.
 */
export function printSource(spec: PatternSpec): string {
  const { source, settings, dialect } = spec;
  if (settings.options & Pcre2.LITERAL) return source;
  if (source === '') return EMPTY_SOURCE;
  if (!MAY_NEED_ESCAPES.test(source)) return source;
  return tokensOf(source, settings, dialect === 'pcre')
    .map((token) => printToken(token, spec))
    .join('');
}

function printToken({ text, context }: Token, spec: PatternSpec): string {
  if (context === 'name') return text;
  if (context === 'comment') return text.replace(/\\[^]|\//g, (piece) => (piece === '/' ? '\\/' : piece));

  const isEscaped = text.length === 2 && text.startsWith('\\');
  const character = isEscaped ? text[1] : text;
  if (character.length > 1 || !UNFIT_FOR_LITERAL.test(character)) return text;
  if (context === 'quote') return `\\E${escapeFor(character, spec)}\\Q`;
  const stays = character === '/' ? context === 'class' : context === 'spaced' && !isEscaped;
  return stays ? text : escapeFor(character, spec);
}

function escapeFor(character: string, { settings, dialect }: PatternSpec): string {
  if (character === '/') return '\\/';
  if (character === '\n') return '\\n';
  if (character === '\r') return settings.extraOptions & Pcre2.EXTRA_ESCAPED_CR_IS_LF ? '\\x0d' : '\\r';
  const digits = character.charCodeAt(0).toString(16);
  const knowsBackslashU =
    dialect === 'ecmascript' ||
    settings.options & Pcre2.ALT_BSUX ||
    settings.extraOptions & Pcre2.EXTRA_ALT_BSUX;
  return knowsBackslashU ? `\\u${digits}` : `\\x{${digits}}`;
}
