import { readJson } from './files.mjs';
import { inProject } from './paths.mjs';

/**
 * @typedef {object} Settings
 * @property {string[]} defines PCRE2's configuration, which every C file sees.
 * @property {string[]} compileFlags For every file.
 * @property {string[]} pcre2Flags For PCRE2's files.
 * @property {string[]} bridgeFlags For our own files.
 * @property {Partial<Record<string, Record<string, string>>>} hooks For a file of PCRE2's, by its name: the
 *   macro of meter.h to insert after a line.
 * @property {string[]} linkFlags
 * @property {string[]} pcre2Files
 * @property {{ name: string, flags: string[] }[]} variants Files of PCRE2's to compile again, with more flags.
 */

export function readSettings() {
  return /** @type {Settings} */ (readJson(inProject('wasm/settings.json')));
}
