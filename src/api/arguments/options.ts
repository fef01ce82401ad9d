import { type CompileSettings, defaultSettings, NEWLINES } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import type { Callout } from '../../search/callout.js';
import {
  bitsOf,
  isCount,
  numberThat,
  ofType,
  oneOf,
  requireOptions,
  type Schema,
  switches,
  validate,
} from './validate.js';

/** The switches bear PCRE2's names: `noStartOptimize` is `PCRE2_NO_START_OPTIMIZE`. */
export interface PCREOptions<Text = string> {
  /** `'auto'` starts on the interpreter and compiles once that pays. `'jit'` compiles at once, or throws. */
  readonly engine?: 'auto' | 'interpreter' | 'jit';
  /** `'ecmascript'` reads the pattern as RegExp does. It is the default for a pattern given as a RegExp. */
  readonly dialect?: 'pcre' | 'ecmascript';
  /** The steps that one search may take. */
  readonly matchLimit?: number;
  /** How deeply one search may nest its backtracking. */
  readonly depthLimit?: number;
  /** The working memory of one search, in KiB. */
  readonly heapLimit?: number;
  /** The milliseconds that one whole operation may take. */
  readonly timeout?: number;
  /** Called at each `(?C…)` in the pattern. */
  readonly callout?: Callout<Text>;
  /** What ends a line, for `^`, `$`, `.` and `\N`. The default is `'lf'`. */
  readonly newline?: 'lf' | 'cr' | 'crlf' | 'anycrlf' | 'any' | 'nul';
  /** What `\R` matches. The default is `'unicode'`. */
  readonly bsr?: 'unicode' | 'anycrlf';
  /** The longest lookbehind of variable length that is matched in PCRE2's way. The default is 255. */
  readonly maxVarLookbehind?: number;

  /** `\d`, `\s`, `\w`, `\b` and the POSIX classes use Unicode properties. */
  readonly ucp?: boolean;
  /** `[]` matches nothing, and `[^]` anything. */
  readonly allowEmptyClass?: boolean;
  /** `\K` may stand in a lookaround. */
  readonly allowLookaroundBsk?: boolean;
  /** `\u`, `\U` and `\x` are read as in RegExp without `u`. */
  readonly altBsux?: boolean;
  /** The same, and `\u{…}` too. */
  readonly extraAltBsux?: boolean;
  /** Under `m`, `^` also matches after a newline that ends the subject. */
  readonly altCircumflex?: boolean;
  /** Classes nest and have set operators, as under `v`, but without UTF mode. */
  readonly altExtendedClass?: boolean;
  /** Escapes are read in the names of verbs. */
  readonly altVerbnames?: boolean;
  /** `\d` stays ASCII under `ucp`. */
  readonly asciiBsd?: boolean;
  /** `\s` stays ASCII under `ucp`. */
  readonly asciiBss?: boolean;
  /** `\w` and `\b` stay ASCII under `ucp`. */
  readonly asciiBsw?: boolean;
  /** `[:digit:]` and `[:xdigit:]` stay ASCII under `ucp`. */
  readonly asciiDigit?: boolean;
  /** All POSIX classes stay ASCII under `ucp`. */
  readonly asciiPosix?: boolean;
  /** A callout stands before every item of the pattern. */
  readonly autoCallout?: boolean;
  /** An unknown or malformed escape stands for its letter. */
  readonly badEscapeIsLiteral?: boolean;
  /** Under `i`, an ASCII letter never matches one beyond ASCII. */
  readonly caselessRestrict?: boolean;
  /** A match must end where the subject does. */
  readonly endAnchored?: boolean;
  /** `\r` in the pattern means a line feed. */
  readonly escapedCrIsLf?: boolean;
  /** A match must start in the line where the search does. */
  readonly firstLine?: boolean;
  /** The whole pattern is plain text. */
  readonly literal?: boolean;
  /** The pattern stands between `^` and `$`. */
  readonly matchLine?: boolean;
  /** A backreference to an unset group matches the empty string. */
  readonly matchUnsetBackref?: boolean;
  /** The pattern stands between `\b` and `\b`. */
  readonly matchWord?: boolean;
  /** Refuses `\C`. */
  readonly neverBackslashC?: boolean;
  /** Refuses callouts. */
  readonly neverCallout?: boolean;
  /** Refuses `(*UCP)`. */
  readonly neverUcp?: boolean;
  /** Refuses `(*UTF)`. */
  readonly neverUtf?: boolean;
  /** Repeats are not made possessive, so callouts see all backtracking. */
  readonly noAutoPossess?: boolean;
  /** Refuses `\0` without further octal digits. */
  readonly noBs0?: boolean;
  /** A leading `.*` does not anchor the pattern. */
  readonly noDotstarAnchor?: boolean;
  /** Every start position is tried, so verbs and callouts see them all. */
  readonly noStartOptimize?: boolean;
  /** Octal escapes are told from backreferences as in Python. */
  readonly pythonOctal?: boolean;
  /** Under `i` and `u`, `i` pairs with `İ`, and `ı` with `I`. */
  readonly turkishCasing?: boolean;
}

const COMPILE_BITS = {
  ucp: Pcre2.UCP,
  allowEmptyClass: Pcre2.ALLOW_EMPTY_CLASS,
  altBsux: Pcre2.ALT_BSUX,
  altCircumflex: Pcre2.ALT_CIRCUMFLEX,
  altExtendedClass: Pcre2.ALT_EXTENDED_CLASS,
  altVerbnames: Pcre2.ALT_VERBNAMES,
  autoCallout: Pcre2.AUTO_CALLOUT,
  endAnchored: Pcre2.ENDANCHORED,
  firstLine: Pcre2.FIRSTLINE,
  literal: Pcre2.LITERAL,
  matchUnsetBackref: Pcre2.MATCH_UNSET_BACKREF,
  neverBackslashC: Pcre2.NEVER_BACKSLASH_C,
  neverUcp: Pcre2.NEVER_UCP,
  neverUtf: Pcre2.NEVER_UTF,
  noAutoPossess: Pcre2.NO_AUTO_POSSESS,
  noDotstarAnchor: Pcre2.NO_DOTSTAR_ANCHOR,
  noStartOptimize: Pcre2.NO_START_OPTIMIZE,
};

const EXTRA_BITS = {
  allowLookaroundBsk: Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK,
  extraAltBsux: Pcre2.EXTRA_ALT_BSUX,
  asciiBsd: Pcre2.EXTRA_ASCII_BSD,
  asciiBss: Pcre2.EXTRA_ASCII_BSS,
  asciiBsw: Pcre2.EXTRA_ASCII_BSW,
  asciiDigit: Pcre2.EXTRA_ASCII_DIGIT,
  asciiPosix: Pcre2.EXTRA_ASCII_POSIX,
  badEscapeIsLiteral: Pcre2.EXTRA_BAD_ESCAPE_IS_LITERAL,
  caselessRestrict: Pcre2.EXTRA_CASELESS_RESTRICT,
  escapedCrIsLf: Pcre2.EXTRA_ESCAPED_CR_IS_LF,
  matchLine: Pcre2.EXTRA_MATCH_LINE,
  matchWord: Pcre2.EXTRA_MATCH_WORD,
  neverCallout: Pcre2.EXTRA_NEVER_CALLOUT,
  noBs0: Pcre2.EXTRA_NO_BS0,
  pythonOctal: Pcre2.EXTRA_PYTHON_OCTAL,
  turkishCasing: Pcre2.EXTRA_TURKISH_CASING,
};

export const BSRS = { unicode: Pcre2.BSR_UNICODE, anycrlf: Pcre2.BSR_ANYCRLF };

const SCHEMA: Schema<PCREOptions> = {
  engine: oneOf(['auto', 'interpreter', 'jit']),
  dialect: oneOf(['pcre', 'ecmascript']),
  matchLimit: isCount,
  depthLimit: isCount,
  heapLimit: isCount,
  timeout: numberThat((value) => value > 0, 'above 0'),
  callout: ofType('function'),
  newline: oneOf(Object.keys(NEWLINES)),
  bsr: oneOf(Object.keys(BSRS)),
  maxVarLookbehind: numberThat((value) => value === (value & 0xffff), 'a whole number from 0 to 65535'),
  ...switches(COMPILE_BITS),
  ...switches(EXTRA_BITS),
};

export const NO_OPTIONS: PCREOptions = Object.freeze({});

/** A program mostly gives the same options again and again, and comparing them is cheaper than checking them. */
let latest = { given: NO_OPTIONS, names: [] as string[], inherited: NO_OPTIONS, result: NO_OPTIONS };

/** A user's options, checked and laid over those that are inherited. */
export function checkOptions(options: PCREOptions | undefined, inherited = NO_OPTIONS): PCREOptions {
  if (options === undefined) return inherited;
  if (inherited === latest.inherited && repeatsLatest(requireOptions(options))) return latest.result;
  const given = validate(options, SCHEMA);
  const result = Object.freeze({ ...inherited, ...given });
  if (result.callout === undefined) latest = { given, names: Object.keys(given), inherited, result };
  return result;
}

function repeatsLatest(options: PCREOptions): boolean {
  const { given, names } = latest;
  let count = 0;
  for (const name in options) {
    const key = name as keyof PCREOptions;
    if (name !== names[count++] || options[key] !== given[key]) return false;
  }
  return count === names.length;
}

/** For options that have been checked. */
export function haveSameOptions(one: PCREOptions, other: PCREOptions): boolean {
  if (one === other) return true;
  const names = Object.keys(one) as (keyof PCREOptions)[];
  return names.length === Object.keys(other).length && names.every((name) => one[name] === other[name]);
}

/** @param flagOptions PCRE2's bits for the pattern's flags. */
export function settingsOf(flagOptions: number, options: PCREOptions): CompileSettings {
  return {
    options: flagOptions | bitsOf(options, COMPILE_BITS),
    extraOptions: bitsOf(options, EXTRA_BITS),
    newline: options.newline ? NEWLINES[options.newline] : defaultSettings.newline,
    bsr: options.bsr ? BSRS[options.bsr] : defaultSettings.bsr,
    maxLookbehind: options.maxVarLookbehind ?? defaultSettings.maxLookbehind,
  };
}
