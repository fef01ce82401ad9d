import { type CompileSettings, requireLength } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { toText } from './arguments/coerce.js';
import { escape } from '../syntax/escape.js';
import { compileOptionsOf, parseFlags } from './arguments/flags.js';
import { checkOptions, type PCREOptions, settingsOf } from './arguments/options.js';
import { PCRE } from './pcre.js';
import { type Context, tokensOf } from '../syntax/tokens.js';
import { describe } from './arguments/validate.js';

export type PatternTag = (text: TemplateStringsArray, ...values: (string | number)[]) => PCRE;

/** A template tag that takes its text raw. Interpolated strings match themselves, and nothing else. */
export function pcre(text: TemplateStringsArray, ...values: (string | number)[]): PCRE;
/** The same tag with flags and options: ``pcre('gi')`\b${word}\b` ``. */
export function pcre(flags: string, options?: PCREOptions): PatternTag;
export function pcre(first: TemplateStringsArray | string, ...rest: unknown[]): PCRE | PatternTag {
  if (typeof first !== 'string') return build(first, rest, '', checkOptions(undefined));
  const options = checkOptions(rest[0] as PCREOptions | undefined);
  return (text, ...values) => build(text, values, first, options);
}

function build(text: TemplateStringsArray, values: unknown[], flags: string, options: PCREOptions): PCRE {
  const raw: unknown = (text as Partial<TemplateStringsArray> | undefined)?.raw;
  if (!Array.isArray(raw)) throw new TypeError('pcre must be used as a template tag, or be given flags');
  const settings = settingsOf(compileOptionsOf(parseFlags(flags)), options);
  let source = text.raw[0];
  for (const [i, value] of values.entries()) {
    const following = text.raw[i + 1];
    requireLength(source.length + (typeof value === 'string' ? value.length : 0));
    source += embed(value, contextAfter(source, settings, options), following) + following;
  }
  return new PCRE(source, flags, options);
}

function contextAfter(
  source: string,
  settings: CompileSettings,
  { dialect }: PCREOptions,
): Context | 'literal' {
  if (settings.options & Pcre2.LITERAL) return 'literal';
  return tokensOf(`${source}_`, settings, dialect !== 'ecmascript').at(-1)?.context ?? 'plain';
}

function embed(value: unknown, context: Context | 'literal', following: string): string {
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw new TypeError(`only strings and numbers can be put into a pattern, not ${describe(value)}`);
  }
  const text = toText(value);
  // As digits, a count can stand in a quantifier.
  if (context === 'literal' || (typeof value === 'number' && /^\d+$/.test(text))) return text;
  switch (context) {
    case 'comment':
      return '';
    case 'quote':
      return `\\E${escape(text)}\\Q`;
    case 'name':
      if (/^[\w .-]*$/.test(text)) return text;
      throw new RangeError(`${describe(text)} cannot be escaped in the name of a verb or a callout`);
    case 'class':
      return escape(text);
    default:
      return mayBeRepeated(following, context) ? `(?:${escape(text)})` : escape(text);
  }
}

/** A quantifier is meant for the whole string. Comments and white space can stand before one. */
function mayBeRepeated(following: string, context: Context): boolean {
  return /^(?:[*+?{#]|\(\?#)/.test(context === 'spaced' ? following.trimStart() : following);
}
