import { coreBytes, coreEncoding } from '../../wasm/build/core-bytes.js';

/** The core as the bundle holds it. The build leaves it out of `pcre2js/precompiled`. */
export function coreBinary(): Uint8Array<ArrayBuffer> | undefined {
  if (coreBytes === undefined) return undefined;
  if (typeof Buffer === 'function') return Buffer.from(coreBytes, coreEncoding);
  const latin1 = coreEncoding === 'base64' ? atob(coreBytes) : coreBytes;
  const bytes = new Uint8Array(latin1.length);
  for (let i = 0; i < latin1.length; i++) bytes[i] = latin1.charCodeAt(i);
  return bytes;
}
