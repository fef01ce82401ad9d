// The entry `pcre2js/glob`.
import { type Stats, statSync } from 'node:fs';
import { isAbsolute, normalize, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Path, showPath } from './path.js';
import { globsByRoot } from './roots.js';
import { Search } from './search.js';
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
  const found = new Set<string>();
  for (const [root, globs] of globsByRoot(pattern)) {
    // The system resolves the root: after a link, `..` is not what `resolve` takes it for.
    const folder = isAbsolute(root) ? root : cwd + sep + root;
    for (const path of findFiles(new Search(globs, root === ''), folder, root)) found.add(path);
  }
  return [...found].sort();
}

function folderOf(options: unknown): string {
  if (typeof options !== 'object' || options === null) throw new TypeError('options must be an object');
  const { cwd = '.', ...others } = options as { cwd?: unknown };
  for (const name of Object.keys(others)) throw new TypeError(`unknown option '${name}'`);
  if (typeof cwd !== 'string' && !(cwd instanceof URL)) throw new TypeError('cwd must be a string or a URL');
  // It stays relative, as the current folder's own path may not be UTF-8.
  const folder = normalize(typeof cwd === 'string' ? cwd : fileURLToPath(cwd));
  if (!statSync(folder).isDirectory()) throw new RangeError(`cwd must be a folder, but '${folder}' is none`);
  return folder;
}

/** @param prefix The folder, as the results spell it. */
function* findFiles(search: Search, folder: Path, prefix: string): Generator<string> {
  const enters = (entry: Entry): boolean => search.folders.test(`${pathOf(entry)}/`);
  for (const entry of walk(folder, { followsLinks: false, enters })) {
    if ('error' in entry) checkOutOfReach(entry.error);
    else if (entry.kind === 'file' || entry.kind === 'link') yield* filesAt(entry, search, prefix);
  }
}

function* filesAt(entry: Entry, search: Search, prefix: string): Generator<string> {
  const path = pathOf(entry);
  if (search.files.test(path) && (entry.kind === 'file' || targetOf(entry)?.isFile())) {
    if (typeof entry.path === 'string') yield prefix + path;
    else
      throw new RangeError(`'${showPath(entry.path)}' matches, but is not UTF-8, so no string would open it`);
  } else if (entry.kind === 'link' && search.folders.test(`${path}/`) && targetOf(entry)?.isDirectory()) {
    const next = search.behind(path);
    if (next) yield* findFiles(next, entry.path, `${prefix}${path}/`);
  }
}

/** From where the walk started, and with `/` on every system. */
function pathOf({ parent, name }: Entry): string {
  return (parent ? `${pathOf(parent)}/` : '') + String(name);
}

function targetOf(link: Entry): Stats | undefined {
  try {
    return statSync(link.path);
  } catch (error) {
    checkOutOfReach(error);
    return undefined;
  }
}

function checkOutOfReach(error: unknown): void {
  if (!OUT_OF_REACH.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
}
