import { type Dirent, lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { type Path, pathFrom } from './path.js';

export interface Entry {
  /** The path of the folder that is walked, and the names from there on. */
  readonly path: Path;
  readonly name: Path;
  /** A link that is followed has its target's kind. `'other'` is a device, a pipe or a socket. */
  readonly kind: 'file' | 'folder' | 'link' | 'other';
  /** The folder that holds it, unless that is the one that is walked. */
  readonly parent: Entry | undefined;
}

/** Why the walk cannot go on at a path. It goes on with the next. */
export type Obstacle =
  | { readonly kind: 'unreadable-folder'; readonly path: Path; readonly error: unknown }
  | { readonly kind: 'broken-link'; readonly path: Path; readonly name: Path; readonly error: unknown }
  /** A folder that was to be entered is one that the walk is already in. */
  | { readonly kind: 'loop'; readonly path: Path };

/** The caller's choices. */
export interface Route {
  readonly followsLinks: boolean;
  enters(folder: Entry): boolean;
}

/** A folder that the walk is in. */
interface Visit {
  readonly path: Path;
  readonly entry?: Entry;
  readonly outer?: Visit;
  /** Only then can it be one of the outer folders again. */
  readonly isBehindLink: boolean;
  identity?: string;
}

/** What a folder's listing tells of an entry. */
interface Item {
  readonly name: Path;
  readonly kind: Entry['kind'];
}

/** In a name with none of these, nothing was lost in decoding, and code units sort as its bytes do. */
const NEEDS_BYTES = /[\ud800-\uffff]/;

/**
 * All that lies under a folder, in the order of the names' bytes, each folder before its contents.
 * @param folder `''` is the current one, and gives paths without `./`.
 */
export function walk(folder: Path, route: Route): Generator<Entry | Obstacle> {
  return contentsOf({ path: folder, isBehindLink: false }, route);
}

function* contentsOf(visit: Visit, route: Route): Generator<Entry | Obstacle> {
  let listing;
  try {
    if (visit.isBehindLink && isLoop(visit)) {
      yield { kind: 'loop', path: visit.path };
      return;
    }
    listing = list(visit.path || '.');
  } catch (error) {
    yield { kind: 'unreadable-folder', path: visit.path || '.', error };
    return;
  }
  for (const item of listing) {
    const path = join(visit.path, item.name);
    const listed: Entry = { path, name: item.name, kind: item.kind, parent: visit.entry };
    const isFollowed = listed.kind === 'link' && route.followsLinks;
    const entry = isFollowed ? follow(listed) : listed;
    yield entry;
    if (entry.kind !== 'folder' || !route.enters(entry)) continue;
    yield* contentsOf({ path, entry, outer: visit, isBehindLink: visit.isBehindLink || isFollowed }, route);
  }
}

function list(folder: Path): Item[] {
  const found = readdirSync(folder, { withFileTypes: true });
  if (!found.some(({ name }) => NEEDS_BYTES.test(name))) {
    return found
      .map((each) => ({ name: each.name, kind: kindOf(each) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }
  // Bun gives no types with names as bytes.
  const names = readdirSync(folder, { encoding: 'buffer' }).map((name) => Buffer.from(name));
  return names
    .sort((a, b) => Buffer.compare(a, b))
    .flatMap((name) => {
      const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
      return stats ? { name: pathFrom(name), kind: kindOf(stats) } : [];
    });
}

function join(folder: Path, name: Path): Path {
  const separator = folder === '' || String(folder).endsWith(sep) ? '' : sep;
  if (typeof folder === 'string' && typeof name === 'string') return folder + separator + name;
  return pathFrom(Buffer.concat([Buffer.from(folder), Buffer.from(separator), Buffer.from(name)]));
}

function kindOf(item: Dirent | Stats): Entry['kind'] {
  if (item.isFile()) return 'file';
  if (item.isDirectory()) return 'folder';
  return item.isSymbolicLink() ? 'link' : 'other';
}

function follow(link: Entry): Entry | Obstacle {
  try {
    return { ...link, kind: kindOf(statSync(link.path)) };
  } catch (error) {
    return { kind: 'broken-link', path: link.path, name: link.name, error };
  }
}

function isLoop(visit: Visit): boolean {
  for (let { outer } = visit; outer; outer = outer.outer) {
    if (identityOf(outer) === identityOf(visit)) return true;
  }
  return false;
}

function identityOf(visit: Visit): string {
  if (visit.identity === undefined) {
    const { dev, ino } = statSync(visit.path || '.', { bigint: true });
    visit.identity = `${dev}:${ino}`;
  }
  return visit.identity;
}
