import { requireLength } from '../core/compile.js';
import { PCRESyntaxError } from '../core/errors.js';
import { compileOptionsOf, parseFlags, printFlags } from './arguments/flags.js';
import { checkOptions, type PCREOptions, settingsOf } from './arguments/options.js';
import { isString, requireOptions } from './arguments/validate.js';
import { respellOlderPcre2 } from '../syntax/rewrites.late.js';

export interface LiteralOptions extends PCREOptions {
  /** Flags to add to those of the modifiers, such as `g`, which PHP lacks. */
  readonly flags?: string;
}

/** The arguments of `new PCRE` that a delimited pattern stands for. */
interface ParsedLiteral {
  readonly source: string;
  readonly flags: string;
  readonly options: { readonly ucp?: true; readonly caselessRestrict?: true };
}

const CLOSING_BRACKETS: Readonly<Record<string, string | undefined>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  '<': '>',
};

/** The characters around a pattern that do not count towards its limit. */
const MOST_DELIMITING = 1024;

/** The modifiers that are also our flags. */
const FLAGS = 'imsxnuADJU';
/** PHP accepts `S` and `X`, which do nothing, and white space. */
const OTHER_MODIFIERS = 'rSX \r\n';

/** Makes the pattern for a literal. One that is refused may be written for PHP 8.2, and is read again as there. */
export function fromLiteral<Result>(
  Class: new (source: string, flags: string, options: PCREOptions) => Result,
  literal: string,
  given: LiteralOptions = {},
): Result {
  isString(literal, 'the literal');
  requireLength(literal.length - MOST_DELIMITING);
  const { flags: extraFlags = '', ...rest } = requireOptions(given);
  isString(extraFlags, 'flags');
  const parsed = parseLiteral(literal);
  const flagBits = parseFlags(parsed.flags) | parseFlags(extraFlags);
  const flags = printFlags(flagBits);
  const options = checkOptions(rest, parsed.options);
  try {
    return new Class(parsed.source, flags, options);
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    const source = respellOlderPcre2(parsed.source, settingsOf(compileOptionsOf(flagBits), options));
    return new Class(
      source,
      flags,
      source.includes('\\K') ? { allowLookaroundBsk: true, ...options } : options,
    );
  }
}

/** Reads a pattern as PHP writes it, such as `~a+~iu`. As there, an escaped delimiter keeps its backslash. */
function parseLiteral(literal: string): ParsedLiteral {
  const start = literal.search(/[^ \t-\r]/);
  if (start < 0) throw malformed('missing opening delimiter: the pattern is empty', literal, literal.length);

  const [opening] = literal.slice(start, start + 2);
  if (/[\p{L}\p{N}\\\0]/u.test(opening)) {
    const reason = 'missing opening delimiter, which may not be a letter, a digit, a backslash or NUL';
    throw malformed(reason, literal, start);
  }
  const closing = CLOSING_BRACKETS[opening] ?? opening;
  const end = findClosing(literal, start + opening.length, opening, closing);
  const modifiers = readModifiers(literal, end + closing.length);
  return {
    source: literal.slice(start + opening.length, end),
    flags: [...modifiers].filter((modifier) => FLAGS.includes(modifier)).join(''),
    options: {
      ...(modifiers.has('u') && { ucp: true }),
      ...(modifiers.has('r') && { caselessRestrict: true }),
    },
  };
}

/** Only backslashes and nested brackets count: a delimiter ends the pattern even inside `[…]` or `\Q…\E`. */
function findClosing(literal: string, from: number, opening: string, closing: string): number {
  let depth = 1;
  for (let at = from; at < literal.length; at++) {
    if (literal[at] === '\\') at++;
    else if (literal.startsWith(closing, at)) depth--;
    else if (literal.startsWith(opening, at)) depth++;
    if (depth === 0) return at;
  }
  throw malformed(`missing closing delimiter '${closing}'`, literal, literal.length);
}

/** A modifier may be repeated, so `xx` means no more than `x`. */
function readModifiers(literal: string, from: number): Set<string> {
  const modifiers = new Set<string>();
  let at = from;
  for (const modifier of literal.slice(from)) {
    if (!FLAGS.includes(modifier) && !OTHER_MODIFIERS.includes(modifier)) {
      const shown = modifier < ' ' ? JSON.stringify(modifier).slice(1, -1) : modifier;
      throw malformed(`unknown modifier '${shown}'`, literal, at);
    }
    modifiers.add(modifier);
    at += modifier.length;
  }
  return modifiers;
}

function malformed(reason: string, literal: string, offset: number): PCRESyntaxError {
  return new PCRESyntaxError(reason, 0, literal, offset);
}
