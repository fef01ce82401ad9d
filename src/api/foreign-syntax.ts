import { type CompileSettings, requireLength } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { withUnicodeClasses } from '../syntax/bracket.js';
import { parseGlob } from '../syntax/glob/parse.js';
import { printGlobs } from '../syntax/glob/print.js';
import { translatePosix } from '../syntax/posix/translate.js';
import { compileOptionsOf, parseFlags } from './arguments/flags.js';
import { checkOptions, type PCREOptions, settingsOf } from './arguments/options.js';
import {
  describe,
  isBoolean,
  isString,
  oneOf,
  requireOptions,
  type Schema,
  validate,
} from './arguments/validate.js';

interface GlobSyntaxOptions {
  /** What wildcards do not match. The default is `/`. */
  readonly separator?: '/' | '\\' | '.';
  /** The punctuation mark that quotes the next character, or `''`. The default is `\`, unless that separates. */
  readonly escape?: string;
  /** Whether `**` matches across separators. The default is true. */
  readonly globstar?: boolean;
  /** Whether every wildcard matches separators too. */
  readonly crossSeparators?: boolean;
}

export interface GlobOptions extends PCREOptions, GlobSyntaxOptions {}

export interface PosixOptions extends PCREOptions {
  /** `'basic'` is the syntax of grep and sed, and `'extended'`, the default, that of `grep -E`. */
  readonly syntax?: 'basic' | 'extended';
}

/** A pattern in PCRE2's syntax, and the options that are left for the constructor. */
export interface Conversion {
  readonly source: string;
  readonly options: PCREOptions;
}

const GLOB_SCHEMA: Schema<GlobSyntaxOptions> = {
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
  requireLength(glob.length);
  const {
    separator = '/',
    escape = separator === '\\' ? '' : '\\',
    globstar = true,
    crossSeparators = false,
    ...options
  } = requireOptions(given);
  const chosen = { separator, escape, globstar, crossSeparators };
  validate(chosen, GLOB_SCHEMA);
  return convert(flags, options, (settings) => {
    const syntax = { ...chosen, isUtf: has(settings, Pcre2.UTF), isCaseless: has(settings, Pcre2.CASELESS) };
    return printGlobs(parseGlob(glob, syntax), syntax);
  });
}

export function convertPosix(pattern: string, flags: string, given: PosixOptions = {}): Conversion {
  isString(pattern, 'the pattern');
  requireLength(pattern.length);
  const { syntax = 'extended', ...options } = requireOptions(given);
  oneOf(['basic', 'extended'])(syntax, 'syntax');
  return convert(flags, options, (settings) => translatePosix(pattern, syntax === 'basic', settings));
}

function convert(
  flags: string,
  given: PCREOptions,
  translate: (settings: CompileSettings) => string,
): Conversion {
  isString(flags, 'flags');
  const options = checkOptions(given);
  if (!isPcreSyntax(options)) {
    throw new RangeError("a glob or a POSIX pattern can be neither literal nor in the dialect 'ecmascript'");
  }
  const settings = settingsOf(compileOptionsOf(parseFlags(flags)), options);
  const source = translate(settings);
  const impliesUcp = has(settings, Pcre2.UTF) && options.ucp === undefined && !options.neverUcp;
  return { source: impliesUcp ? withUnicodeClasses(source) : source, options };
}

function isPcreSyntax({ literal, dialect }: PCREOptions): boolean {
  return !literal && dialect !== 'ecmascript';
}

function has({ options }: CompileSettings, option: Pcre2): boolean {
  return (options & option) !== 0;
}
