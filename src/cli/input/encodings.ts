import { UnmarkedTextDecoder } from './unmarked-text.js';
import { decodeWindows1252 } from './windows-1252.js';

/** Turns a stream of bytes into text, without its byte-order mark. It keeps no reference to the bytes. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

/** The bytes that it takes to recognise any byte-order mark. */
export const LONGEST_MARK = 4;

const UTF8_MARK = 'efbbbf';
/** That of UTF-32LE begins like that of UTF-16LE, so it comes first. */
const WIDE_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const SAMPLE_BYTES = 1024;
/** The end of the Latin, Greek, Cyrillic, Hebrew and Arabic letters. No pair of text bytes is a lower number. */
const ALPHABETS_END = 0x900;
const TEXT_CONTROLS = '\t\n\v\f\r\x1b';

/** The standard name of an encoding, or undefined if the host does not know it. */
export function encodingName(label: string): string | undefined {
  const hyphenated = label.toLowerCase().replace(/^utf[-_]?(8|16|32)[-_]?/, 'utf-$1');
  if (/^utf-32(le|be)?$/.test(hyphenated)) return hyphenated === 'utf-32' ? 'utf-32le' : hyphenated;
  try {
    return new TextDecoder(hyphenated).encoding;
  } catch {
    return undefined;
  }
}

/**
 * The decoder for a stream that begins with `head`, and how many bytes to keep from it.
 * @param encoding A result of `encodingName`, which overrides all but a mark's byte order.
 */
export function chooseDecoder(head: Buffer, encoding?: string): { decoder: Decoder; skip: number } {
  const signature = head.toString('hex', 0, LONGEST_MARK);
  const marked = WIDE_MARKS.find(([mark]) => signature.startsWith(mark))?.[1];
  const isOverridden = encoding !== undefined && encoding.slice(0, -2) !== marked?.slice(0, -2);
  const name = isOverridden ? encoding : (marked ?? guessUtf16(head));
  if (name !== undefined) return { decoder: namedDecoder(name), skip: 0 };
  return { decoder: new UnmarkedTextDecoder(), skip: signature.startsWith(UTF8_MARK) ? 3 : 0 };
}

function guessUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  return ['utf-16le', 'utf-16be'].find((name) => {
    const characters = Array.from(new TextDecoder(name).decode(sample));
    const alphabetic = characters.filter((character) => character.charCodeAt(0) < ALPHABETS_END);
    const isText = alphabetic.every((character) => character >= ' ' || TEXT_CONTROLS.includes(character));
    return isText && 2 * alphabetic.length > characters.length;
  });
}

function namedDecoder(name: string): Decoder {
  if (name === 'windows-1252') return { write: decodeWindows1252, end: () => '' };
  if (name.startsWith('utf-32')) return new Utf32Decoder(name === 'utf-32le');
  const decoder = new TextDecoder(name);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

/** TextDecoder has no UTF-32. */
class Utf32Decoder implements Decoder {
  private held = Buffer.alloc(0);
  private atStart = true;

  constructor(private readonly littleEndian: boolean) {}

  write(more: Buffer): string {
    const bytes = Buffer.concat([this.held, more]);
    let text = '';
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      const character = this.littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      const isMark = this.atStart && character === 0xfeff;
      if (!isMark) text += String.fromCodePoint(character > 0x10ffff ? 0xfffd : character);
      this.atStart = false;
    }
    this.held = bytes.subarray(at);
    return text;
  }

  end(): string {
    return this.held.length > 0 ? '\ufffd' : '';
  }
}
