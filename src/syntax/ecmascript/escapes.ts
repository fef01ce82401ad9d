import { Pcre2 } from '../../core/constants.js';
import { MAX_CHARACTER } from '../../unicode/tables.js';
import { WIDE_SPACES } from '../escape.js';
import type { Scanner } from './scanner.js';

export const DIGITS = '0123456789';
export const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const OCTAL_DIGITS = '01234567';
const HEX_DIGITS = `${DIGITS}abcdefABCDEF`;
const SYNTAX_CHARACTERS = '^$\\.*+?()[]{}|/';
const CONTROLS: Readonly<Record<string, number | undefined>> = { t: 9, n: 10, v: 11, f: 12, r: 13 };
const BACKSPACE = 8;
const BACKSLASH = 0x5c;

/** Reads an escape that stands for one character, from just after its backslash. */
export function readCharacterEscape(scanner: Scanner, inClass: boolean): number {
  const start = scanner.at;
  if (scanner.peek() === '') throw scanner.error('\\ at end of pattern', Pcre2.ERROR_END_BACKSLASH);
  const character = readDefinedEscape(scanner, inClass);
  if (character !== undefined) return character;

  scanner.at = start;
  if (!standsForItself(scanner, inClass)) {
    throw scanner.error('invalid escape', Pcre2.ERROR_UNKNOWN_ESCAPE, start - 1);
  }
  // In Annex B a \c that names no control character is a backslash, and then a "c".
  return scanner.sees('c') ? BACKSLASH : scanner.takeCharacter();
}

/** Where this gives nothing, it may have moved the scanner. */
function readDefinedEscape(scanner: Scanner, inClass: boolean): number | undefined {
  if (scanner.seesOneOf(OCTAL_DIGITS)) return readOctal(scanner);
  const letter = scanner.peek();
  scanner.at++;
  switch (letter) {
    case 'b':
      return BACKSPACE;
    case 'c': {
      const isLenient = inClass && !scanner.unicode && scanner.seesOneOf(`${DIGITS}_`);
      return isLenient || scanner.seesOneOf(LETTERS) ? scanner.takeCharacter() % 32 : undefined;
    }
    case 'x':
      return readHex(scanner, 2);
    case 'u':
      return readUnicodeEscape(scanner, scanner.unicode);
    default:
      return CONTROLS[letter];
  }
}

function standsForItself(scanner: Scanner, inClass: boolean): boolean {
  if (!scanner.unicode) return !(scanner.hasNames && scanner.sees('k'));
  return (
    scanner.seesOneOf(SYNTAX_CHARACTERS) ||
    // RegExp refuses these, but `PCRE.escape` has no other way to write them.
    scanner.seesOneOf(WIDE_SPACES) ||
    (inClass && scanner.seesOneOf(scanner.has(Pcre2.ALT_EXTENDED_CLASS) ? '&-!#%,:;<=>@`~' : '-')) ||
    (scanner.has(Pcre2.EXTENDED) && scanner.seesOneOf(' #'))
  );
}

/** Up to `\377`. Under `u` there is only `\0`. */
function readOctal(scanner: Scanner): number | undefined {
  if (scanner.unicode) return scanner.eat('0') && !scanner.seesOneOf(DIGITS) ? 0 : undefined;
  return parseInt(scanner.takeRun(OCTAL_DIGITS, scanner.seesOneOf('0123') ? 3 : 2), 8);
}

function readHex(scanner: Scanner, length: number): number | undefined {
  const digits = scanner.takeRun(HEX_DIGITS, length);
  return digits.length === length ? parseInt(digits, 16) : undefined;
}

/** From just after `\u`. Under `u`, two escapes that spell a surrogate pair are one character. */
export function readUnicodeEscape(scanner: Scanner, unicode: boolean): number | undefined {
  if (unicode && scanner.eat('{')) {
    const character = parseInt(scanner.takeRun(HEX_DIGITS), 16);
    return character <= MAX_CHARACTER && scanner.eat('}') ? character : undefined;
  }
  const first = readHex(scanner, 4);
  if (!unicode || first === undefined) return first;

  const afterFirst = scanner.at;
  const second = scanner.eat('\\u') ? readHex(scanner, 4) : undefined;
  const joined = String.fromCharCode(first, second ?? 0).codePointAt(0);
  if (joined === first) scanner.at = afterFirst;
  return joined;
}
