import { Pcre2 } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';

export const enum Flag {
  HAS_INDICES = 1 << 0,
  GLOBAL = 1 << 1,
  IGNORE_CASE = 1 << 2,
  MULTILINE = 1 << 3,
  DOT_ALL = 1 << 4,
  UNICODE = 1 << 5,
  UNICODE_SETS = 1 << 6,
  STICKY = 1 << 7,
  EXTENDED = 1 << 8,
  EXTENDED_MORE = 1 << 9,
  NO_AUTO_CAPTURE = 1 << 10,
  UNGREEDY = 1 << 11,
  DUP_NAMES = 1 << 12,
  ANCHORED = 1 << 13,
  DOLLAR_END_ONLY = 1 << 14,

  /** Those that RegExp has too. */
  STANDARD = 0xff,
}

/** In the order of their bits, in which they are printed. `xx` is `x` and a second `x`. */
const FLAGS: readonly (readonly [letter: string, flag: Flag, compileOptions: number])[] = [
  ['d', Flag.HAS_INDICES, 0],
  ['g', Flag.GLOBAL, 0],
  ['i', Flag.IGNORE_CASE, Pcre2.CASELESS],
  ['m', Flag.MULTILINE, Pcre2.MULTILINE],
  ['s', Flag.DOT_ALL, Pcre2.DOTALL],
  ['u', Flag.UNICODE, Pcre2.UTF],
  ['v', Flag.UNICODE_SETS, Pcre2.UTF | Pcre2.ALT_EXTENDED_CLASS],
  ['y', Flag.STICKY, 0],
  ['x', Flag.EXTENDED, Pcre2.EXTENDED],
  ['x', Flag.EXTENDED_MORE, Pcre2.EXTENDED_MORE],
  ['n', Flag.NO_AUTO_CAPTURE, Pcre2.NO_AUTO_CAPTURE],
  ['U', Flag.UNGREEDY, Pcre2.UNGREEDY],
  ['J', Flag.DUP_NAMES, Pcre2.DUPNAMES],
  ['A', Flag.ANCHORED, Pcre2.ANCHORED],
  ['D', Flag.DOLLAR_END_ONLY, Pcre2.DOLLAR_ENDONLY],
];

/** The bits of `Flag` for a string of flags. */
export function parseFlags(letters: string): number {
  let flags = 0;
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    const isSecondX = letter === 'x' && letters[i - 1] === 'x';
    const flag = isSecondX ? Flag.EXTENDED_MORE : FLAGS.find((entry) => entry[0] === letter)?.[1];
    if (flag === undefined) throw new PCRESyntaxError(`unknown flag '${letter}'`, 0, letters, i);
    if (flags & flag) throw new PCRESyntaxError(`repeated flag '${letter}'`, 0, letters, i);
    flags |= flag;
    if (flags & Flag.UNICODE && flags & Flag.UNICODE_SETS) {
      throw new PCRESyntaxError("the flags 'u' and 'v' exclude each other", 0, letters, i);
    }
  }
  return flags;
}

export function printFlags(flags: number): string {
  let letters = '';
  for (let i = 0; flags >> i !== 0; i++) if (flags & FLAGS[i][1]) letters += FLAGS[i][0];
  return letters;
}

/** PCRE2's bits for the same flags. */
export function compileOptionsOf(flags: number): number {
  let options = 0;
  for (let i = 0; flags >> i !== 0; i++) if (flags & FLAGS[i][1]) options |= FLAGS[i][2];
  return options;
}

/** Asks an object's getters, which may be overridden, in the specification's order. */
export function readStandardFlags(regexp: RegExp): number {
  return (
    (regexp.hasIndices ? Flag.HAS_INDICES : 0) |
    (regexp.global ? Flag.GLOBAL : 0) |
    (regexp.ignoreCase ? Flag.IGNORE_CASE : 0) |
    (regexp.multiline ? Flag.MULTILINE : 0) |
    (regexp.dotAll ? Flag.DOT_ALL : 0) |
    (regexp.unicode ? Flag.UNICODE : 0) |
    (regexp.unicodeSets ? Flag.UNICODE_SETS : 0) |
    (regexp.sticky ? Flag.STICKY : 0)
  );
}
