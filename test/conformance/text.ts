// How pcre2test spells patterns, subjects and results.
import type { Modifiers } from './modifiers.js';

export function decode(bytes: string, utf: boolean): string {
  if (!utf) return bytes;
  // By hand, as a decoder would not let a lone surrogate through.
  return bytes.replace(/[\xc0-\xf7][\x80-\xbf]+/g, (sequence) => {
    const [lead, ...rest] = Buffer.from(sequence, 'latin1');
    return String.fromCodePoint(
      rest.reduce((code, byte) => (code << 6) | (byte & 0x3f), lead & (0x3f >> rest.length)),
    );
  });
}

export function patternText(written: string, modifiers: Modifiers): string {
  let bytes = written;
  if (modifiers.has('hex')) {
    bytes = bytes.replace(/(['"])(.*?)\1|([\da-f]{2})|\s/gis, (_, quote, quoted, hex) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (quoted ?? ''),
    );
  }
  if (modifiers.has('expand'))
    bytes = bytes.replace(/\\\[(.*?)\]\{(\d+)\}/gs, (_, piece, n) => piece.repeat(n));
  return decode(bytes, modifiers.has('utf'));
}

const CONTROLS = { a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

const SUBJECT_ITEM =
  /\\\[(?<repeated>(?:\\.|[^\]])*)\]\{(?<count>\d+)\}|\\(?:x\{|N\{U\+)(?<hex>\p{AHex}+)\}|\\x(?<byte>\p{AHex}{0,2})|\\o\{(?<octal>[0-7]+)\}|\\(?<digits>[0-7]{1,3})|\\(?<other>.?)/gsu;

function unescape(text: string): string {
  return text.replace(SUBJECT_ITEM, (...details) => {
    const { repeated, count, hex, byte, octal, digits, other } = details.at(-1);
    if (count) return unescape(repeated).repeat(count);
    if (other !== undefined) return CONTROLS[other] ?? other;
    return String.fromCodePoint(
      (octal ?? digits) ? parseInt(octal ?? digits, 8) : parseInt(`0${hex ?? byte}`, 16),
    );
  });
}

export function subjectText(written: string, modifiers: Modifiers, utf: boolean): string {
  const text = decode(written, utf);
  return modifiers.has('subject_literal') ? text : unescape(text);
}

export function show(text: string, utf: boolean): string {
  return text.replace(utf ? /[^ -~]/gu : /[^ -~]/g, (character) => {
    const digits = character.codePointAt(0).toString(16).padStart(2, '0');
    return utf || digits.length > 2 ? `\\x{${digits}}` : `\\x${digits}`;
  });
}
