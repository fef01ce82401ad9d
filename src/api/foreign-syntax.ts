import { Pcre2 } from '../core/constants.js';
import { convert } from '../core/convert.js';
import { Flag, parseFlags } from './arguments/flags.js';
import type { PCREOptions } from './arguments/options.js';
import {
  describe,
  isBoolean,
  isString,
  oneOf,
  requireOptions,
  type Schema,
  validate,
} from './arguments/validate.js';

interface GlobSyntax {
  /** What wildcards do not match. The default is `/`. */
  readonly separator?: '/' | '\\' | '.';
  /** The punctuation mark that quotes the next character, or `''`. The default is `\`, unless that separates. */
  readonly escape?: string;
  /** Whether `**` matches across separators. The default is true. */
  readonly globstar?: boolean;
  /** Whether every wildcard matches separators too. */
  readonly crossSeparators?: boolean;
}

export interface GlobOptions extends PCREOptions, GlobSyntax {}

export interface PosixOptions extends PCREOptions {
  /** `'basic'` is the syntax of grep and sed, and `'extended'`, the default, that of `grep -E`. */
  readonly syntax?: 'basic' | 'extended';
}

/** A pattern in PCRE2's syntax, and the options that are left for the constructor. */
export interface Conversion {
  readonly source: string;
  readonly options: PCREOptions;
}

const GLOB_SCHEMA: Schema<GlobSyntax> = {
  separator: oneOf(['/', '\\', '.']),
  escape(value, name) {
    isString(value, name);
    if (/^[!-/:-@[-`{-~]?$/.test(value as string)) return;
    throw new RangeError(`${name} must be one ASCII punctuation mark or empty, not ${describe(value)}`);
  },
  globstar: isBoolean,
  crossSeparators: isBoolean,
};

export function convertGlob(glob: string, flags: string, given: GlobOptions = {}): Conversion {
  isString(glob, 'the glob');
  const { separator, escape, globstar, crossSeparators, ...options } = requireOptions(given);
  validate({ separator, escape, globstar, crossSeparators }, GLOB_SCHEMA);
  const bits =
    Pcre2.CONVERT_GLOB |
    (globstar === false ? Pcre2.CONVERT_GLOB_NO_STARSTAR : 0) |
    (crossSeparators ? Pcre2.CONVERT_GLOB_NO_WILD_SEPARATOR : 0);
  const source = convert(glob, bits | utfBit(flags), separator, escape ?? (separator === '\\' ? '' : '\\'));
  return { source, options };
}

export function convertPosix(pattern: string, flags: string, given: PosixOptions = {}): Conversion {
  isString(pattern, 'the pattern');
  const { syntax = 'extended', ...options } = requireOptions(given);
  oneOf(['basic', 'extended'])(syntax, 'syntax');
  const bits = syntax === 'basic' ? Pcre2.CONVERT_POSIX_BASIC : Pcre2.CONVERT_POSIX_EXTENDED;
  return { source: convert(pattern, bits | utfBit(flags)), options };
}

function utfBit(flags: string): number {
  isString(flags, 'flags');
  return parseFlags(flags) & (Flag.UNICODE | Flag.UNICODE_SETS) ? Pcre2.CONVERT_UTF : 0;
}
