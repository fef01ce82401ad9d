import type { Facts } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { otherCase } from '../../unicode/tables.js';

/** `'title'` is for a capital first letter and the rest in lower case. */
export type ChangeCase = (text: string, to: 'lower' | 'upper' | 'title') => string;

/** The escapes that ask for it, without their backslashes. */
export type CaseMode = 'E' | 'L' | 'U' | 'l' | 'u' | 'uL' | 'lU';

export function applyCase(text: string, mode: CaseMode, utf: boolean, change: ChangeCase): string {
  if (mode === 'E' || text === '') return text;
  if (mode === 'L') return change(text, 'lower');
  if (mode === 'U') return change(text, 'upper');
  if (mode === 'uL') return change(text, 'title');
  const [first, rest] = splitFirst(text, utf);
  return change(first, mode === 'u' ? 'title' : 'lower') + (mode === 'lU' ? change(rest, 'upper') : rest);
}

function splitFirst(text: string, utf: boolean): [string, string] {
  const length = utf && (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return [text.slice(0, length), text.slice(length)];
}

/** PCRE2's conversion, which puts one letter for one, and beyond ASCII only in UTF or UCP mode. */
export function simpleCase({ options }: Facts): ChangeCase {
  const utf = (options & Pcre2.UTF) !== 0;
  const knowsUnicode = (options & (Pcre2.UTF | Pcre2.UCP)) !== 0;
  const swap = (letter: string): string => {
    const code = letter.codePointAt(0) ?? 0;
    return code < 0x80 || (knowsUnicode && (utf || code <= 0xffff))
      ? String.fromCodePoint(otherCase(code))
      : letter;
  };
  const change: ChangeCase = (text, to) => {
    if (to === 'title') {
      const [first, rest] = splitFirst(text, utf);
      return change(first, 'upper') + change(rest, 'lower');
    }
    if (/^[\0-\x7f]*$/.test(text)) return to === 'upper' ? text.toUpperCase() : text.toLowerCase();
    return text.replace(to === 'upper' ? /(?!\p{Lu})\p{L}/gu : /(?!\p{Ll})\p{L}/gu, swap);
  };
  return change;
}
