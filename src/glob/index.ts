// The entry `pcre2js/glob`.
import { statSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { planSearches, type Search } from './searches.js';
import { type Entry, walk } from './walk.js';

export interface FileSearchOptions {
  /** The folder that a relative glob starts from, as a path or a `file:` URL. The default is the current one. */
  readonly cwd?: string | URL;
}

/** A shell passes over such a path in silence. Any other failure could hide files that are there to be found. */
const OUT_OF_REACH = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP', 'ENAMETOOLONG'];

/** The sorted paths of the files that match a glob, in the syntax of `PCRE.fromGlob`. */
export function glob(pattern: string, options: FileSearchOptions = {}): string[] {
  if (typeof pattern !== 'string') throw new TypeError(`the glob must be a string, not ${typeof pattern}`);
  const cwd = folderOf(options);
  return [...new Set(planSearches(pattern).flatMap((search) => findFiles(search, cwd)))].sort();
}

function folderOf(options: unknown): string {
  if (typeof options !== 'object' || options === null) throw new TypeError('options must be an object');
  const { cwd = '.', ...others } = options as { cwd?: unknown };
  for (const name of Object.keys(others)) throw new TypeError(`unknown option '${name}'`);
  if (typeof cwd !== 'string' && !(cwd instanceof URL)) throw new TypeError('cwd must be a string or a URL');
  const folder = resolve(typeof cwd === 'string' ? cwd : fileURLToPath(cwd));
  if (!statSync(folder).isDirectory()) throw new RangeError(`cwd must be a folder, but '${folder}' is none`);
  return folder;
}

function findFiles({ root, files, folders, links }: Search, cwd: string): string[] {
  // The system resolves the root: after a link, `..` is not what `resolve` takes it for.
  const entries = walk(isAbsolute(root) ? root : cwd + sep + root, {
    follows: (link) => links.test(`${pathOf(link)}/`),
    enters: (folder) => folders.test(`${pathOf(folder)}/`),
  });
  const found = [];
  for (const entry of entries) {
    if ('error' in entry) checkOutOfReach(entry.error);
    else if (entry.kind !== 'loop' && files.test(pathOf(entry)) && isFile(entry))
      found.push(root + pathOf(entry));
  }
  return found;
}

/** From the root on, and with `/` on every system. */
function pathOf({ parent, name }: Entry): string {
  return parent ? `${pathOf(parent)}/${name}` : name;
}

function isFile({ kind, path }: Entry): boolean {
  try {
    return kind === 'link' ? statSync(path).isFile() : kind === 'file';
  } catch (error) {
    checkOutOfReach(error);
    return false;
  }
}

function checkOutOfReach(error: unknown): void {
  if (!OUT_OF_REACH.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
}
