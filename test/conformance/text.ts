// How pcre2test spells patterns, subjects and results.
import type { Width } from './libraries.js';
import type { Modifiers } from './modifiers.js';

const SEQUENCE = /[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3}/g;

/** By hand, as a decoder would not let a lone surrogate through. */
function codeOf(sequence: string): number {
  const [lead, ...rest] = Buffer.from(sequence, 'latin1');
  return rest.reduce((code, byte) => (code << 6) | (byte & 0x3f), lead & (0x3f >> rest.length));
}

export function decode(bytes: string, utf: boolean): string {
  return utf ? bytes.replace(SEQUENCE, (sequence) => String.fromCodePoint(codeOf(sequence))) : bytes;
}

export function patternBytes(written: string, modifiers: Modifiers): string {
  let bytes = written;
  if (modifiers.has('hex')) {
    bytes = bytes.replace(/(['"])(.*?)\1|([\da-f]{2})|\s/gis, (_, quote, quoted, hex) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (quoted ?? ''),
    );
  }
  if (modifiers.has('expand'))
    bytes = bytes.replace(/\\\[(.*?)\]\{(\d+)\}/gs, (_, piece, n) => piece.repeat(n));
  return bytes;
}

const CONTROLS = { a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

const SUBJECT_ITEM =
  /\\\[(?<repeated>(?:\\.|[^\]])*)\]\{(?<count>\d+)\}|\\(?:x\{|(?<named>N\{U\+))(?<hex>\p{AHex}+)\}|\\x(?<byte>\p{AHex}{0,2})|\\o\{(?<octal>[0-7]+)\}|\\(?<digits>[0-7]{1,3})|\\(?<other>.?)/gsu;

/** UTF-8 as it first was, with surrogates and up to six bytes. */
function encode(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  const rest = [];
  let lead = code;
  for (; lead > 0x3f >> rest.length; lead >>>= 6) rest.unshift(0x80 | (lead & 0x3f));
  return String.fromCharCode(((0x7f80 >> rest.length) & 0xff) | lead, ...rest);
}

function unescape(text: string, utf: boolean, width: Width): string {
  return text.replace(SUBJECT_ITEM, (...details) => {
    const { repeated, count, named, hex, byte, octal, digits, other } = details.at(-1);
    if (count) return unescape(repeated, utf, width).repeat(count);
    if (other !== undefined) return CONTROLS[other] ?? other;
    const code = (octal ?? digits) ? parseInt(octal ?? digits, 8) : parseInt(`0${hex ?? byte}`, 16);
    const isRaw = byte !== undefined || (digits !== undefined && code <= 0xff);
    return width === 8 && (named || (utf && !isRaw)) ? encode(code) : String.fromCodePoint(code);
  });
}

export function subjectText(written: string, modifiers: Modifiers, utf: boolean, width: Width): string {
  const text = decode(written, utf && width === 16);
  return modifiers.has('subject_literal') ? text : unescape(text, utf, width);
}

export function show(units: string, utf: boolean, width: Width): string {
  const showSequence = (bytes: string) =>
    encode(codeOf(bytes)) === bytes ? `\\x{${codeOf(bytes).toString(16)}}` : bytes;
  const text = utf && width === 8 ? units.replace(SEQUENCE, showSequence) : units;
  return text.replace(utf ? /[^ -~]/gu : /[^ -~]/g, (character) => {
    const digits = character.codePointAt(0).toString(16).padStart(2, '0');
    return utf || digits.length > 2 ? `\\x{${digits}}` : `\\x${digits}`;
  });
}
