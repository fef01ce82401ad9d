import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { inProject } from '../../scripts/lib/paths.mjs';
import { installDependencies } from '../../scripts/steps/dependencies.mjs';

const LIBRARIES = inProject('bench/programs/libraries');

/**
 * Bundles a program of libraries/ as it is, and with its regexes swapped. Every host runs the same two files.
 * @param {string} name
 * @returns {Promise<string[]>} Their paths from this folder.
 */
export async function bundleLibrary(name) {
  await installDependencies(LIBRARIES);
  const { port } = await import('./port.mjs');
  const entryPoints = [join(LIBRARIES, `${name}.js`)];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: 'esm', write: false }).outputFiles;

  mkdirSync(join(LIBRARIES, 'dist'), { recursive: true });
  return Object.entries({ regexp: text, pcre: port(text, '../../../lib/library.mjs') }).map(
    ([side, code]) => {
      const path = `dist/${name}.${side}.mjs`;
      writeFileSync(join(LIBRARIES, path), code);
      return `./libraries/${path}`;
    },
  );
}
