// Takes the place of binary.ts in the build for Node, where reading a file is quicker than parsing a string.
import { coreLabel } from '../../wasm/build/core-label.js';
import { readOwnFile } from './late-loading.js';

const file = readOwnFile('../pcre2js.wasm');

/** A bundler leaves the file behind, and may put this code beside that of another version. */
export function coreBinary(): Uint8Array<ArrayBuffer> | WebAssembly.Module | undefined {
  if (file?.toString('latin1', file.length - coreLabel.length) === coreLabel) return file;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the build makes this file of binary.ts
  return (require('./embedded.cjs') as typeof import('./binary.js')).coreBinary();
}
