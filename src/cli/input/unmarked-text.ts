// Text with no byte-order mark is UTF-8, or Windows-1252 where it is not. That is decided for each line, so
// that the result depends neither on how far into a file the first bad byte lies nor on where a read ends.
import { isUtf8 } from 'node:buffer';
import { CR, LF, NUL } from '../lines.js';
import { MAX_GROWTH, writeWindows1252 } from './windows-1252.js';

/** Gives `raw` itself if that is UTF-8. */
export function unmarkedToUtf8(raw: Buffer): Buffer {
  if (isUtf8(raw)) return raw;
  const target = Buffer.allocUnsafe(MAX_GROWTH * raw.length);
  let length = 0;
  let done = 0;
  // Everything is Windows-1252 but the valid sequences in the lines that are taken for UTF-8.
  for (let found = nextSequence(raw, 0, raw.length); found < raw.length;) {
    const [start, end] = lineAround(raw, found);
    if (isMeantAsUtf8(raw, start, end)) {
      for (let at = found; at < end; at = nextSequence(raw, at + 1, end)) {
        if (!isScalar(raw, at)) continue;
        length = writeWindows1252(raw, done, at, target, length);
        const after = at + sequenceLength(raw, at);
        for (done = at; done < after; done++) target[length++] = raw[done];
      }
    }
    found = nextSequence(raw, end, raw.length);
  }
  return target.subarray(0, writeWindows1252(raw, done, raw.length, target, length));
}

export function isInUtf8Line(raw: Buffer, index: number): boolean {
  return isMeantAsUtf8(raw, ...lineAround(raw, index));
}

function lineAround(raw: Buffer, index: number): [start: number, end: number] {
  let [start, end] = [index, index];
  while (start > 0 && !endsLine(raw[start - 1])) start--;
  while (end < raw.length && !endsLine(raw[end])) end++;
  return [start, end];
}

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR || byte === NUL;
}

/**
 * Whether a line is valid, or has a sequence that Windows-1252 does not form by accident, as it does in `„groß“`.
 * Then it is UTF-8 with a few stray bytes, as in a log that quotes foreign input.
 */
function isMeantAsUtf8(raw: Buffer, start: number, end: number): boolean {
  let hasStrays = false;
  for (let at = start; at < end; at++) {
    if (raw[at] < 0x80) continue;
    const length = sequenceLength(raw, at);
    if (length === 0) hasStrays = true;
    else if (length > 2 || raw[at] <= 0xc3 || sequenceLength(raw, at + 2) === 2) return true;
    else at++;
  }
  return !hasStrays;
}

function nextSequence(raw: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end && sequenceLength(raw, at) === 0) at++;
  return at;
}

/** The length of what has the shape of a multi-byte character here, or 0. */
function sequenceLength(raw: Buffer, at: number): number {
  if (at >= raw.length || raw[at] < 0xc2 || raw[at] > 0xf4) return 0;
  const length = utf8Length(raw[at]);
  if (at + length > raw.length) return 0;
  for (let i = 1; i < length; i++) if ((raw[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Whether a sequence is neither overlong, nor a surrogate, nor beyond Unicode. */
function isScalar(raw: Buffer, at: number): boolean {
  const pair = (raw[at] << 8) | raw[at + 1];
  const isOverlong = (pair >= 0xe080 && pair < 0xe0a0) || (pair >= 0xf080 && pair < 0xf090);
  return !isOverlong && !(pair >= 0xeda0 && pair < 0xee00) && pair < 0xf490;
}

/** The length of the character that starts with this byte. */
export function utf8Length(lead: number): number {
  if (lead < 0x80) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}
