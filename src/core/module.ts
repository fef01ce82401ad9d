import { coreBase64 } from '../../wasm/build/core-bytes.js';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === 'function') return Buffer.from(text, 'base64');
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

let compiled: WebAssembly.Module | undefined;

/** PCRE2 and our bridge, compiled on first use. */
export function coreModule(): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') {
    throw new Error(
      'pcre2js needs WebAssembly, which this host lacks or has switched off (as --jitless does)',
    );
  }
  try {
    return (compiled ??= new WebAssembly.Module(decodeBase64(coreBase64)));
  } catch (cause) {
    throw new Error(
      "pcre2js may not compile WebAssembly here. A Content Security Policy must allow 'wasm-unsafe-eval'; " +
        "where compiling is forbidden, use 'pcre2js/precompiled'",
      { cause },
    );
  }
}
