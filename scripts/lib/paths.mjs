import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string[]} parts */
export function inProject(...parts) {
  return resolve(root, ...parts);
}

/**
 * A path in the user's cache folder, which every checkout shares.
 * @param {string[]} parts
 */
export function inCache(...parts) {
  return resolve(process.env.PCRE2JS_CACHE || join(userCache(), 'pcre2js'), ...parts);
}

function userCache() {
  const fallback = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return process.env.XDG_CACHE_HOME || join(homedir(), fallback);
}
