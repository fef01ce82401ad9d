import { NULL, type Pointer } from './bridge.js';
import { Code, Layout, PatternFlag, Pcre2, Uses } from './constants.js';
import { PCRELimitError, PCRESyntaxError } from './errors.js';
import { core } from './core.js';
import { offsetBy } from './memory.js';
import { readOpeners } from './openers.js';
import { ANY_UNIT, type RoughSet } from './rough-set.js';
import { errorMessage, readString, withString } from './strings.js';

export const MAX_PATTERN_LENGTH = 2 ** 23;
const MAX_COMPILED_BYTES = 2 ** 26;

const SIZE_ERRORS: readonly number[] = [
  Pcre2.ERROR_PATTERN_TOO_LARGE,
  Pcre2.ERROR_PATTERN_COMPILED_SIZE_TOO_BIG,
];

/** What PCRE2 is told beside the pattern, in its own bits and numbers. */
export interface CompileSettings {
  readonly options: number;
  readonly extraOptions: number;
  readonly newline: number;
  readonly bsr: number;
  /** The longest lookbehind of variable length that PCRE2 itself accepts. */
  readonly maxLookbehind: number;
}

export const NEWLINES = {
  lf: Pcre2.NEWLINE_LF,
  cr: Pcre2.NEWLINE_CR,
  crlf: Pcre2.NEWLINE_CRLF,
  anycrlf: Pcre2.NEWLINE_ANYCRLF,
  any: Pcre2.NEWLINE_ANY,
  nul: Pcre2.NEWLINE_NUL,
};

export const defaultSettings: CompileSettings = {
  options: 0,
  extraOptions: 0,
  newline: Pcre2.NEWLINE_LF,
  bsr: Pcre2.BSR_UNICODE,
  maxLookbehind: 255,
};

/** What PCRE2 found out about a pattern. Settings include what the pattern sets itself, as by `(*UTF)`. */
export interface Facts {
  readonly size: number;
  readonly options: number;
  readonly extraOptions: number;
  /** Bits of `PatternFlag`. */
  readonly flags: number;
  readonly newline: number;
  readonly bsr: number;
  readonly groupCount: number;
  /** PCRE2's name table: sorted by name, and with an entry for each group of a repeated name. */
  readonly names: readonly { readonly name: string; readonly group: number }[];
  readonly minLength: number;
  readonly maxLookbehind: number;
  /** Bits of `Uses`. */
  readonly features: number;
  /** The characters that lookbehinds, one inside another, can go back. Calls and scans can lead further. */
  readonly reach: number;
  /** The groups and repeats in the bytecode, and its other items. They tell what compiling it will cost. */
  readonly choices: number;
  readonly items: number;
  /** The characters at which an attempt can succeed, or leave a mark. */
  readonly openers: RoughSet;
  /** The pattern's own `(*LIMIT_…)`, or 2³² - 1. */
  readonly matchLimit: number;
  readonly heapLimit: number;
  readonly depthLimit: number;
}

/** Whether a match can begin before its attempt does. */
export function mayBeginEarlier({ flags, extraOptions }: Facts): boolean {
  return (flags & PatternFlag.HASBSK) !== 0 && (extraOptions & Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK) !== 0;
}

/** Every way to make a pattern asks this before it does any work. */
export function requireLength(length: number, units: 'characters' | 'bytes' = 'characters'): void {
  if (length > MAX_PATTERN_LENGTH)
    throw new PCRELimitError('size', `the pattern is longer than ${MAX_PATTERN_LENGTH} ${units}`);
}

/** Compiles a pattern. The caller owns the result, and frees it with `freeCode`. */
export function compile(pattern: string, settings: CompileSettings): Pointer {
  const code = compileWithin(pattern, settings);
  if (code !== NULL) return code;
  throw new PCRELimitError('size', `the compiled pattern is larger than ${MAX_COMPILED_BYTES} bytes`);
}

/** The same, or `NULL` if the result would be larger than `maxBytes`. PCRE2 knows that before it writes any. */
export function compileWithin(pattern: string, settings: CompileSettings, maxBytes = Infinity): Pointer {
  requireLength(pattern.length);
  const limit = Math.min(maxBytes, MAX_COMPILED_BYTES);
  const code = withString(pattern, (copy) => compileCopy(copy, pattern, settings, limit));
  if (code === NULL) {
    if (SIZE_ERRORS.includes(core().bridge.failureCode())) return NULL;
    throw compileError(pattern);
  }

  // \C could split a pair, which nothing after it expects. Only now is (*UTF) known.
  if (word(code, Code.FLAGS) & PatternFlag.HASBKC && word(code, Code.OVERALL_OPTIONS) & Pcre2.UTF) {
    freeCode(code);
    return compile(pattern, { ...settings, options: settings.options | Pcre2.NEVER_BACKSLASH_C });
  }
  return code;
}

export function freeCode(code: Pointer): void {
  core().bridge.freeCode(code);
}

function compileCopy(
  copy: Pointer,
  { length }: string,
  settings: CompileSettings,
  maxBytes: number,
): Pointer {
  const { options, extraOptions, newline, bsr, maxLookbehind } = settings;
  const { bridge } = core();
  const attempt = (): Pointer =>
    bridge.compile(copy, length, options, extraOptions, newline, bsr, maxLookbehind, maxBytes);
  const code = attempt();
  // PCRE2 checks the pattern's surrogates only in UTF mode, and then they are treated like the subject's.
  return code === NULL && bridge.failureCode() < 0 && bridge.repairSurrogates(copy, length)
    ? attempt()
    : code;
}

function compileError(pattern: string): Error {
  const code = core().bridge.failureCode();
  const offset = Math.min(core().bridge.failureOffset(), pattern.length);
  return code === Pcre2.ERROR_HEAP_FAILED
    ? new PCRELimitError('heap', 'out of memory while compiling the pattern')
    : new PCRESyntaxError(errorMessage(code), code, pattern, offset);
}

const word = (code: Pointer, field: Code): number => core().words[(code + field) >> 2];
const unit = (code: Pointer, field: Code): number => core().units[(code + field) >> 1];

export function readFacts(code: Pointer): Facts {
  const survey = core().bridge.survey(code) >> 2;
  const { words } = core();
  return {
    size: word(code, Code.BLOCKSIZE),
    options: word(code, Code.OVERALL_OPTIONS),
    extraOptions: word(code, Code.EXTRA_OPTIONS),
    flags: word(code, Code.FLAGS),
    newline: unit(code, Code.NEWLINE_CONVENTION),
    bsr: unit(code, Code.BSR_CONVENTION),
    groupCount: unit(code, Code.TOP_BRACKET),
    names: readNames(code),
    minLength: unit(code, Code.MINLENGTH),
    maxLookbehind: unit(code, Code.MAX_LOOKBEHIND),
    features: words[survey],
    reach: words[survey + 1],
    choices: words[survey + 2],
    items: words[survey + 3],
    openers: words[survey] & Uses.MARK ? ANY_UNIT : readOpeners(code, word(code, Code.FLAGS)),
    matchLimit: word(code, Code.LIMIT_MATCH) >>> 0,
    heapLimit: word(code, Code.LIMIT_HEAP) >>> 0,
    depthLimit: word(code, Code.LIMIT_DEPTH) >>> 0,
  };
}

/** An entry is a group's number and then its name, which ends in a zero. */
function readNames(code: Pointer): Facts['names'] {
  const names = [];
  for (let i = 0; i < unit(code, Code.NAME_COUNT); i++) {
    const entry = offsetBy(code, Layout.NAME_TABLE + 2 * i * unit(code, Code.NAME_ENTRY_SIZE));
    const start = (entry >> 1) + 1;
    const name = readString(offsetBy(entry, 2), core().units.indexOf(0, start) - start);
    names.push({ name, group: core().units[entry >> 1] });
  }
  return names;
}
