import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createOnce, withScratchFolder } from '../lib/files.mjs';
import { inCache, inProject } from '../lib/paths.mjs';
import { mapInParallel } from '../lib/processes.mjs';
import { say } from '../lib/report.mjs';
import { readSettings } from '../lib/settings.mjs';
import { sha256 } from '../lib/stamps.mjs';
import { checkCore } from './check-core.mjs';
import { writeCore } from './embed.mjs';
import { withHooks } from './hooks.mjs';
import { cFolder, pin } from './source.mjs';

/**
 * @import { Settings } from '../lib/settings.mjs'
 * @import { Compiler } from './compiler.mjs'
 */

/**
 * Compiles PCRE2 and our bridge into one module.
 * @param {Compiler} compiler
 */
export async function buildWasm(compiler) {
  const settings = readSettings();
  const library = await compileLibrary(compiler, settings);

  say('linking the core');
  await withScratchFolder(inProject('wasm/build'), async (scratch) => {
    const bridge = await compileBridge(compiler, settings, scratch);
    const linked = join(scratch, 'linked.wasm');
    await compiler.run([...settings.linkFlags, ...bridge, ...library, '-o', linked]);
    const binary = readFileSync(linked);
    checkCore(binary, compiler.version);
    writeCore(binary);
  });
}

/**
 * PCRE2's object files are cached under a hash of all that shapes them, which leaves out the checkout's path.
 * @param {Compiler} compiler
 * @param {Settings} settings
 */
async function compileLibrary(compiler, settings) {
  const files = [...settings.pcre2Files.map((name) => ({ name, flags: [] })), ...settings.variants];
  const units = files.map(({ name, flags: ownFlags }) => {
    const flags = [...settings.defines, ...settings.compileFlags, ...settings.pcre2Flags, ...ownFlags];
    const source = withHooks(name, settings.hooks[name]);
    const key = sha256(JSON.stringify([pin.sha256, compiler.version, flags, source])).slice(0, 16);
    return { name, flags, source, object: inCache('objects', `${basename(name, '.c')}-${key}.o`) };
  });

  if (!units.every(({ object }) => existsSync(object))) say(`compiling PCRE2 ${pin.version}`);
  return mapInParallel(units, ({ name, flags, source, object }) =>
    createOnce(object, (draft, scratch) => {
      writeFileSync(join(scratch, name), source);
      return compiler.run([...flags, `-I${cFolder}`, '-c', join(scratch, name), '-o', draft]);
    }),
  );
}

/**
 * @param {Compiler} compiler
 * @param {Settings} settings
 * @param {string} folder Receives the object files.
 */
function compileBridge(compiler, settings, folder) {
  const names = readdirSync(inProject('wasm')).filter((name) => name.endsWith('.c'));
  return mapInParallel(names.sort(), async (name) => {
    const object = join(folder, `${basename(name, '.c')}.o`);
    const flags = [...settings.bridgeFlags, ...settings.defines, ...settings.compileFlags, `-I${cFolder}`];
    await compiler.run([...flags, '-c', inProject('wasm', name), '-o', object]);
    return object;
  });
}
