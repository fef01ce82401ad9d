import type { Pointer } from './bridge.js';
import { bytes, nodeBuffer } from './instance.js';

/** Engines answer this without reading a string that they hold in one byte a character. */
const BEYOND_LATIN1 = /[^\0-\xff]/;

export function isLatin1(text: string): boolean {
  return !BEYOND_LATIN1.test(text);
}

/** Copies a Latin-1 string at a byte a character, and says whether it could: a browser can only for ASCII. */
export function writeLatin1(text: string, target: Pointer): boolean {
  const { length } = text;
  if (nodeBuffer !== undefined) return nodeBuffer.latin1Write(text, target, length) === length;
  return new TextEncoder().encodeInto(text, bytes.subarray(target, target + length)).read === length;
}
