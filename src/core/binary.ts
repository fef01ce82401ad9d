import { coreBytes, coreEncoding } from '../../wasm/build/core-bytes.js';

/** The core as the bundle holds it. The build leaves it out of `pcre2js/precompiled`, and at the edge it is a module. */
export function coreBinary(): Uint8Array<ArrayBuffer> | WebAssembly.Module | undefined {
  if (coreBytes === undefined) return undefined;
  if (typeof Buffer === 'function') return Buffer.from(coreBytes, coreEncoding);
  return coreEncoding === 'base64' ? fromBase64(coreBytes) : fromLatin1(coreBytes);
}

function fromLatin1(latin1: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(latin1.length);
  for (let i = 0; i < latin1.length; i++) bytes[i] = latin1.charCodeAt(i);
  return bytes;
}

/** `atob` is no part of the language, and a bare `vm` context lacks it. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
  const values = new Uint8Array(128);
  for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  const bytes = new Uint8Array((text.length / 4) * 3);
  for (let from = 0, to = 0; from < text.length; to += 3) {
    let bits = 0;
    for (let i = 0; i < 4; i++) bits = (bits << 6) | values[text.charCodeAt(from++)];
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  return bytes.subarray(0, bytes.length - padding);
}
