import { writeFileSync } from 'node:fs';
import { inProject } from '../lib/paths.mjs';
import { sha256 } from '../lib/stamps.mjs';

export const wasmFile = inProject('wasm/build/core.wasm');
export const bytesFile = inProject('wasm/build/core-bytes.ts');
export const labelFile = inProject('wasm/build/core-label.ts');

/**
 * Writes the core as a file and as source code. It ends in a label, which lets the library tell it from any other module.
 * @param {Buffer} linked
 */
export function writeCore(linked) {
  const label = `pcre2js-${sha256(linked).slice(0, 16)}`;
  const core = Buffer.concat([linked, emptySection(label)]);
  writeFileSync(wasmFile, core);

  const header = '// Generated from core.wasm.\n';
  writeFileSync(labelFile, `${header}export const coreLabel = '${label}';\n`);
  writeFileSync(bytesFile, header + embedding(core, 'base64'));
}

/**
 * A TypeScript module that holds the core as a string.
 * @param {Buffer | undefined} core
 * @param {'base64' | 'latin1'} encoding Base64 loads sooner, as it needs no escapes. Latin-1 gzips smaller.
 */
export function embedding(core, encoding) {
  const text = core ? JSON.stringify(core.toString(encoding)) : 'undefined';
  return (
    `export const coreEncoding = '${encoding}' as 'base64' | 'latin1';\n` +
    `export const coreBytes: string | undefined = ${text};\n`
  );
}

/**
 * A custom section: its id, its size and its name.
 * @param {string} name Under 127 characters of ASCII, so that each length takes one byte.
 */
function emptySection(name) {
  return Buffer.from([0, name.length + 1, name.length, ...Buffer.from(name)]);
}
