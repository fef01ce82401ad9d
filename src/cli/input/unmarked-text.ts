// Text with no byte-order mark is UTF-8, or Windows-1252 where it is not. That is decided for each line, so
// that the result depends neither on how far into a file the first bad byte lies nor on where a read ends.
import { isAscii, isUtf8 } from 'node:buffer';
import type { Decoder } from './encodings.js';
import { checkLineLength } from './limits.js';
import { decodeWindows1252 } from './windows-1252.js';

const TWO_BYTES = String.raw`[\xc2-\xdf][\x80-\xbf]`;
const MORE_BYTES = String.raw`[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}`;

/** Any multi-byte character of UTF-8, in bytes that were read as Latin-1. */
const SEQUENCE = new RegExp(`${TWO_BYTES}|${MORE_BYTES}`, 'g');
/** Those that Windows-1252 does not form by accident, as it does in `„groß“`. */
const TELLING_SEQUENCE = new RegExp(String.raw`[\xc2\xc3][\x80-\xbf]|(?:${TWO_BYTES}){2}|${MORE_BYTES}`);

const [NUL, LF, CR] = [0, 10, 13];

export class UnmarkedTextDecoder implements Decoder {
  /** The start of a line whose end has not been read. */
  private held: Buffer[] = [];
  private heldLength = 0;

  write(bytes: Buffer): string {
    let cut = bytes.length;
    while (cut > 0 && !endsLine(bytes[cut - 1])) cut--;
    const text = cut === 0 ? '' : this.release(bytes.subarray(0, cut));
    this.held.push(Buffer.from(bytes.subarray(cut)));
    this.heldLength += bytes.length - cut;
    checkLineLength(this.heldLength);
    return text;
  }

  end(): string {
    return this.release(Buffer.alloc(0));
  }

  private release(rest: Buffer): string {
    const lines = Buffer.concat([...this.held, rest]);
    [this.held, this.heldLength] = [[], 0];
    return decodeLines(lines);
  }
}

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR || byte === NUL;
}

function decodeLines(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  if (bytes.toString('latin1').search(SEQUENCE) < 0) return decodeWindows1252(bytes);

  let text = '';
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && !endsLine(bytes[end - 1])) continue;
    text += decodeLine(bytes.subarray(start, end));
    start = end;
  }
  return text;
}

function decodeLine(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const latin1 = bytes.toString('latin1');
  if (!TELLING_SEQUENCE.test(latin1)) return decodeWindows1252(bytes);

  // UTF-8 with a few stray bytes, as in a log that quotes foreign input.
  let text = '';
  let done = 0;
  for (const { 0: found, index } of latin1.matchAll(SEQUENCE)) {
    const sequence = bytes.subarray(index, index + found.length);
    if (!isUtf8(sequence)) continue;
    text += decodeWindows1252(bytes.subarray(done, index)) + sequence.toString('utf8');
    done = index + found.length;
  }
  return text + decodeWindows1252(bytes.subarray(done));
}
