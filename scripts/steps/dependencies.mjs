import { existsSync } from 'node:fs';
import { readJson } from '../lib/files.mjs';
import { inProject } from '../lib/paths.mjs';
import { run } from '../lib/processes.mjs';
import { say, SetupError } from '../lib/report.mjs';

/** @typedef {{ version: string, optional?: boolean }} Package */

const NPM_CI = [
  'ci',
  // Otherwise npm would run `prepare`, which is this set-up again.
  '--ignore-scripts',
  // These undo settings that the npm which started us may hand down.
  '--include=dev',
  '--no-global',
  '--no-dry-run',
  '--loglevel=error',
  '--no-audit',
];

/**
 * Runs `npm ci` unless node_modules has what the lock file lists.
 * @param {string} [project] The folder of the lock file.
 */
export async function installDependencies(project = inProject()) {
  const lock = /** @type {{ packages: Record<string, Package> }} */ (
    readJson(inProject(project, 'package-lock.json'))
  );
  const packages = Object.entries(lock.packages).filter(([folder]) => folder.startsWith('node_modules/'));
  if (packages.every(([folder, wanted]) => isInstalled(inProject(project, folder), wanted))) return;

  say('installing the development tools with npm ci');
  try {
    await run('npm', NPM_CI, { cwd: project });
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(`${error.message}\nCheck that npm can reach its registry, and run this again.`);
  }
}

/**
 * @param {string} folder
 * @param {Package} wanted
 */
function isInstalled(folder, { version, optional = false }) {
  const manifest = inProject(folder, 'package.json');
  // Optional packages are binaries for each platform, most of which are rightly absent.
  if (!existsSync(manifest)) return optional;
  return /** @type {Package} */ (readJson(manifest)).version === version;
}
