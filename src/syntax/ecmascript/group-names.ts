import { Pcre2 } from '../../core/constants.js';
import { DIGITS, LETTERS, readUnicodeEscape } from './escapes.js';
import { pcre2Property } from './properties.js';
import type { Scanner } from './scanner.js';

/** Reads an identifier and the `>` after it. Whatever the flags, it is made of code points. */
export function readGroupName(scanner: Scanner): string {
  let name = '';
  while (name === '' || !scanner.eat('>')) {
    const start = scanner.at;
    if (scanner.peek() === '') {
      throw scanner.error('missing > after group name', Pcre2.ERROR_MISSING_NAME_TERMINATOR);
    }
    const character = scanner.eat('\\u') ? readUnicodeEscape(scanner, true) : scanner.takeCharacter(true);
    if (character === undefined || !fitsInName(character, name === '')) {
      throw scanner.error('invalid character in group name', Pcre2.ERROR_INVALID_SUBPATTERN_NAME, start);
    }
    name += String.fromCodePoint(character);
  }
  return name;
}

function fitsInName(character: number, isFirst: boolean): boolean {
  if (character > 0x7f) return pcre2Property(isFirst ? 'ID_Start' : 'ID_Continue').has(character);
  const text = String.fromCharCode(character);
  return LETTERS.includes(text) || '$_'.includes(text) || (!isFirst && DIGITS.includes(text));
}
