import { writeFileSync } from 'node:fs';
import { inProject } from '../lib/paths.mjs';
import { sha256 } from '../lib/stamps.mjs';

export const wasmFile = inProject('wasm/build/core.wasm');
export const bytesFile = inProject('wasm/build/core-bytes.ts');
export const labelFile = inProject('wasm/build/core-label.ts');

/**
 * Writes the core as a file and as source code. Its label lets the library tell it from any other module.
 * @param {Buffer} linked
 */
export function writeCore(linked) {
  const label = `pcre2js-${sha256(linked).slice(0, 16)}`;
  const core = Buffer.concat([linked, emptySection(label)]);
  writeFileSync(wasmFile, core);

  const header = '// Generated from core.wasm.\n';
  writeFileSync(labelFile, `${header}export const coreLabel = '${label}';\n`);
  // A character for each byte: gzip finds fewer repeats in base64, which comes out a fifth larger.
  const text = JSON.stringify(core.toString('latin1'));
  writeFileSync(bytesFile, `${header}export const coreBytes: string | undefined = ${text};\n`);
}

/**
 * A custom section: its id, its size and its name.
 * @param {string} name Under 127 characters of ASCII, so that each length takes one byte.
 */
function emptySection(name) {
  return Buffer.from([0, name.length + 1, name.length, ...Buffer.from(name)]);
}
