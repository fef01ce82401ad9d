import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SetupError } from './report.mjs';

const SCRATCH_PREFIX = '.scratch-';
const DAY_MS = 24 * 60 * 60 * 1000;

/**
 * @param {string} path
 * @returns {unknown}
 */
export function readJson(path) {
  const text = readFileSync(path, 'utf8');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SetupError(`${path} is not valid JSON. ${String(error)}`);
  }
}

/**
 * Lends `use` an empty folder inside `parent`, and removes it afterwards.
 * @template T
 * @param {string} parent
 * @param {(folder: string) => Promise<T>} use
 */
export async function withScratchFolder(parent, use) {
  mkdirSync(parent, { recursive: true });
  removeAbandonedScratch(parent);
  const folder = mkdtempSync(join(parent, SCRATCH_PREFIX));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Creates a file or folder unless it exists. It is made under another name and renamed when whole, so an
 * interrupted run leaves nothing that counts as done.
 * @param {string} path
 * @param {(draft: string, scratch: string) => Promise<unknown>} create Creates `draft`; may litter `scratch`.
 */
export async function createOnce(path, create) {
  if (existsSync(path)) return path;
  await withScratchFolder(dirname(path), async (scratch) => {
    const draft = join(scratch, basename(path));
    await create(draft, scratch);
    // Another checkout may have got there first.
    if (!existsSync(path)) renameSync(draft, path);
  });
  return path;
}

/**
 * A killed run leaves its scratch folder behind. A recent one may belong to a run that is still going.
 * @param {string} parent
 */
function removeAbandonedScratch(parent) {
  for (const name of readdirSync(parent).filter((name) => name.startsWith(SCRATCH_PREFIX))) {
    const stats = statSync(join(parent, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > DAY_MS)
      rmSync(join(parent, name), { recursive: true, force: true });
  }
}
