import type { Pointer } from './bridge.js';
import { bytes, nodeBuffer } from './instance.js';

/** Engines answer this without reading a string that they hold in one byte a character. */
const BEYOND_LATIN1 = /[^\0-\xff]/;
const BEYOND_ASCII = /[^\0-\x7f]/;
const CHUNK_UNITS = 4096;

export function isLatin1(text: string): boolean {
  return !BEYOND_LATIN1.test(text);
}

/** Copies a string that `isLatin1` at a byte a character. */
export function writeLatin1(text: string, target: Pointer): void {
  if (nodeBuffer !== undefined) {
    nodeBuffer.latin1Write(text, target, text.length);
    return;
  }
  // A browser's encoder gives the same bytes for ASCII alone.
  const encoder = new TextEncoder();
  for (let start = 0; start < text.length; start += CHUNK_UNITS) {
    const chunk = text.slice(start, start + CHUNK_UNITS);
    const view = bytes.subarray(target + start, target + start + chunk.length);
    if (BEYOND_ASCII.test(chunk)) for (let i = 0; i < chunk.length; i++) view[i] = chunk.charCodeAt(i);
    else encoder.encodeInto(chunk, view);
  }
}
