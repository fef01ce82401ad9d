import { isUtf8 } from 'node:buffer';
import type { Charset } from '../lines.js';
import { encoderFrom } from './encoders.js';
import { unmarkedToUtf8 } from './unmarked-text.js';
import { windows1252ToUtf8 } from './windows-1252.js';

/** How a file spells its text. In each, a unit of the value LF, CR or NUL is always that character. */
export interface Encoding {
  readonly unitSize: number;
  unitAt(raw: Buffer, at: number): number;
  /** Makes a block's bytes of whole lines. It may give `raw` itself. */
  convert(raw: Buffer): Buffer;
  /** @throws UnencodableError */
  encode(text: string): Buffer;
  /** How many bytes from `at` on became this character, which is not ASCII. */
  sizeOf(character: string, raw: Buffer, at: number): number;
}

/** The name under which bytes are searched as they are. */
export const NO_ENCODING = 'none';

const LONGEST_CHARACTER = 4;

const BYTE_UNITS = { unitSize: 1, unitAt: (raw: Buffer, at: number) => raw[at] };

export const UNMARKED: Encoding = {
  ...BYTE_UNITS,
  convert: unmarkedToUtf8,
  encode: (text) => Buffer.from(text),
  sizeOf(character, raw, at) {
    const size = Buffer.byteLength(character);
    return raw.toString('utf8', at, at + size) === character ? size : 1;
  },
};

export const WINDOWS_1252: Encoding = {
  ...BYTE_UNITS,
  convert: windows1252ToUtf8,
  encode: encoderFrom('windows-1252', (raw) => windows1252ToUtf8(raw).toString()),
  sizeOf: () => 1,
};

/** The host's are added as they are needed. */
const ENCODINGS: Record<string, Encoding | undefined> = {
  [NO_ENCODING]: {
    ...BYTE_UNITS,
    convert: (raw) => raw,
    encode: encoderFrom('Latin-1', (raw) => raw.toString('latin1')),
    sizeOf: () => 1,
  },
  'windows-1252': WINDOWS_1252,
  'utf-32le': utf32('LE'),
  'utf-32be': utf32('BE'),
};

export const UTF16_UNITS: Readonly<Record<string, Encoding['unitAt']>> = {
  'utf-16le': (raw, at) => raw[at] | (raw[at + 1] << 8),
  'utf-16be': (raw, at) => (raw[at] << 8) | raw[at + 1],
};

/** The standard name of an encoding, or undefined if the host does not know it. */
export function encodingName(label: string): string | undefined {
  const hyphenated = label.toLowerCase().replace(/^utf[-_]?(8|16|32)[-_]?/, 'utf-$1');
  if (hyphenated === NO_ENCODING) return NO_ENCODING;
  if (/^utf-32(le|be)?$/.test(hyphenated)) return hyphenated === 'utf-32' ? 'utf-32le' : hyphenated;
  try {
    return new TextDecoder(hyphenated).encoding;
  } catch {
    return undefined;
  }
}

export function charsetFor(encoding: string | undefined): Charset {
  return encoding === NO_ENCODING ? 'latin1' : 'utf8';
}

/** @param name A result of `encodingName`. */
export function namedEncoding(name: string): Encoding {
  return (ENCODINGS[name] ??= hostEncoding(name));
}

function hostEncoding(name: string): Encoding {
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  const decode = (raw: Buffer): string => decoder.decode(raw);
  const convert = (raw: Buffer): Buffer => (name === 'utf-8' && isUtf8(raw) ? raw : Buffer.from(decode(raw)));
  if (name in UTF16_UNITS) {
    const encode = (text: string): Buffer =>
      name === 'utf-16le' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
    return {
      unitSize: 2,
      unitAt: UTF16_UNITS[name],
      convert,
      encode,
      sizeOf: (character) => 2 * character.length,
    };
  }
  return {
    ...BYTE_UNITS,
    convert,
    encode: name === 'utf-8' ? (text) => Buffer.from(text) : encoderFrom(name, decode),
    sizeOf(character, raw, at) {
      // The longest, as a U+FFFD may stand for several bytes. But a cut sequence gives one too, so what follows must agree.
      const ahead = raw.subarray(at, at + 2 * LONGEST_CHARACTER);
      const fits = (size: number): boolean =>
        decode(ahead.subarray(0, size)) === character &&
        (character !== '\ufffd' || character + decode(ahead.subarray(size)) === decode(ahead));
      let size = Math.min(LONGEST_CHARACTER, ahead.length);
      while (size > 1 && !fits(size)) size--;
      return size;
    },
  };
}

/** TextDecoder has no UTF-32. */
function utf32(order: 'LE' | 'BE'): Encoding {
  const unitAt: Encoding['unitAt'] = (raw, at) =>
    order === 'LE' ? raw.readUInt32LE(at) : raw.readUInt32BE(at);
  return {
    unitSize: 4,
    unitAt,
    sizeOf: () => 4,
    convert(raw) {
      let text = '';
      for (let at = 0; at < raw.length; at += 4) {
        const unit = at + 4 <= raw.length ? unitAt(raw, at) : Infinity;
        const isScalar = unit < 0xd800 || (unit >= 0xe000 && unit <= 0x10ffff);
        text += String.fromCodePoint(isScalar ? unit : 0xfffd);
      }
      return Buffer.from(text);
    },
    encode(text) {
      const units = Array.from(text, (character) => character.codePointAt(0) ?? 0);
      const raw = Buffer.alloc(4 * units.length);
      for (const [i, unit] of units.entries()) raw[`writeUInt32${order}`](unit, 4 * i);
      return raw;
    },
  };
}
