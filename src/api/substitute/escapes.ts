// What a backslash means in an extended template, case conversion aside.
import type { Facts } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import type { Reader, TemplateFault } from './reader.js';

const MAX_GROUP = 65_535;

export type Escape =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'group'; readonly group: number }
  /** `\g`, and the reader is at the `<` before a name. */
  | { readonly kind: 'name' }
  | { readonly kind: 'quote' }
  | { readonly kind: 'end' };

const CONTROLS: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  t: '\t',
  v: '\v',
};

const text = (value: string): Escape => ({ kind: 'text', text: value });
const character = (code: number): Escape => text(String.fromCodePoint(code));
const fault = (reader: Reader): TemplateFault => reader.fault(Pcre2.ERROR_BADREPESCAPE);

/** Reads what follows a backslash. The pattern's options have a say in it. */
export function readEscape(reader: Reader, facts: Facts): Escape {
  if (/\d/.test(reader.text.charAt(reader.at))) return readDigits(reader, facts);
  const letter = reader.readCharacter();
  switch (letter) {
    case 'Q':
      return { kind: 'quote' };
    case 'E':
      return { kind: 'end' };
    case 'r':
      return text(facts.extraOptions & Pcre2.EXTRA_ESCAPED_CR_IS_LF ? '\n' : '\r');
    case 'c':
      return readControl(reader);
    case 'g':
      return readReference(reader);
    case 'o':
      if (!reader.skips('{')) throw fault(reader);
      return readBraced(reader, 8);
    case 'x':
      return readHexadecimal(reader);
    case 'N':
      return readCodePointName(reader);
  }
  const control = CONTROLS[letter];
  if (control === undefined && /^[a-zA-Z]?$/.test(letter)) throw fault(reader);
  return text(control ?? letter);
}

function readControl(reader: Reader): Escape {
  const letter = reader.readCharacter();
  if (!/^[ -~]$/.test(letter)) throw fault(reader);
  return character(letter.toUpperCase().charCodeAt(0) ^ 0x40);
}

function readReference(reader: Reader): Escape {
  if (!reader.sees('<')) throw fault(reader);
  const start = reader.at;
  const digits = reader.read(/<\d+/y).slice(1);
  if (digits === '') return { kind: 'name' };
  if (Number(digits) > MAX_GROUP) reader.at = start;
  if (!reader.skips('>')) throw fault(reader);
  return { kind: 'group', group: Number(digits) };
}

function readHexadecimal(reader: Reader): Escape {
  if (reader.skips('{')) return readBraced(reader, 16);
  const digits = reader.read(/[\da-f]{1,2}/iy);
  if (digits === '') throw fault(reader);
  return character(parseInt(digits, 16));
}

function readCodePointName(reader: Reader): Escape {
  if (reader.read(/\{[ \t]*U\+/y) === '') reader.skips('{');
  else if (reader.utf) return readBraced(reader, 16);
  else reader.read(/[\da-f]*[ \t]*\}?/iy);
  throw fault(reader);
}

/** The reader is past the opening brace. */
function readBraced(reader: Reader, radix: 8 | 16): Escape {
  reader.read(/[ \t]*/y);
  if (reader.sees('}')) throw fault(reader);
  const code = parseInt(`0${reader.read(radix === 8 ? /[0-7]*/y : /[\da-f]*/iy)}`, radix);
  if (code > reader.maxCharacter) throw fault(reader);
  reader.read(/[ \t]*/y);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  if ((reader.utf && isSurrogate) || reader.readCharacter() !== '}') throw fault(reader);
  return character(code);
}

/** Digits are a group's number or an octal code, by the rules for patterns. */
function readDigits(reader: Reader, { extraOptions, groupCount }: Facts): Escape {
  const start = reader.at;
  const digits = reader.read(/\d+/y);
  const number = Number(digits);
  const asInPython = (extraOptions & Pcre2.EXTRA_PYTHON_OCTAL) !== 0;
  const isGroup = asInPython
    ? !/^[0-7]{3}/.test(digits)
    : number < 10 || digits >= '8' || number <= groupCount;
  if (isGroup && !digits.startsWith('0')) {
    if (number > MAX_GROUP) throw fault(reader);
    return { kind: 'group', group: number };
  }

  reader.at = start;
  const octal = reader.read(/[0-7]{1,3}/y);
  const code = parseInt(octal, 8);
  if (
    code > (asInPython ? 0xff : reader.maxCharacter) ||
    (octal === '0' && extraOptions & Pcre2.EXTRA_NO_BS0)
  )
    throw fault(reader);
  return character(code);
}
