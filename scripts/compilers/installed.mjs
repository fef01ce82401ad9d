import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../lib/processes.mjs';
import { SetupError } from '../lib/report.mjs';

/** @import { Command } from '../steps/compiler.mjs' */

/** @returns {Command} */
export function emccOnPath() {
  const program = findOnPath('emcc');
  if (!program) throw new SetupError('it has no emcc.');
  return { program };
}

/**
 * @param {string | undefined} emsdk
 * @returns {Command}
 */
export function emccInEmsdk(emsdk) {
  if (!emsdk) throw new SetupError('it is not set.');
  const program = join(emsdk, 'upstream/emscripten/emcc');
  if (!existsSync(program)) throw new SetupError(`${program} does not exist.`);
  return { program };
}
