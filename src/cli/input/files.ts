import { type Obstacle, type Route, walk } from '../../glob/walk.js';
import type { Settings } from '../settings.js';
import { NameFilter } from './name-filter.js';
import { type Source, STANDARD_INPUT, statsOf } from './sources.js';

/** The files that a command line names or, under `-r`, leads to. */
export class Files {
  private readonly files: NameFilter;
  private readonly folders: NameFilter;

  constructor(private readonly settings: Settings) {
    this.files = new NameFilter(settings.fileRules);
    this.folders = new NameFilter(settings.folderRules);
  }

  /** Whether there may be more than one. */
  get areSeveral(): boolean {
    const { paths, recursive } = this.settings;
    return paths.length > 1 || (recursive && paths.every((path) => statsOf(path)?.isDirectory()));
  }

  *[Symbol.iterator](): Generator<Source | Obstacle> {
    const { paths, recursive } = this.settings;
    if (paths.length === 0) yield* recursive ? this.under('') : this.named(STANDARD_INPUT);
    for (const path of paths) yield* this.named(path);
  }

  private named(path: string): Iterable<Source | Obstacle> {
    const stats = statsOf(path);
    if (stats && !(stats.isDirectory() ? this.folders : this.files).admitsOperand(path)) return [];
    if (stats?.isDirectory() && this.settings.recursive) return this.under(path);
    return [{ kind: 'source', path, isStored: stats?.isFile() ?? false }];
  }

  private *under(folder: string): Generator<Source | Obstacle> {
    const route: Route = {
      followsLinks: this.settings.followLinks,
      enters: ({ name }) => this.folders.admits(name),
    };
    for (const found of walk(folder, route)) {
      if (found.kind === 'loop' || found.kind === 'unreadable-folder') yield found;
      else if (found.kind === 'broken-link' && this.files.admits(found.name)) yield found;
      else if (found.kind === 'file' && this.files.admits(found.name)) {
        // As a string, a file named `-` would be taken for standard input.
        const path = found.path === STANDARD_INPUT ? Buffer.from(found.path) : found.path;
        yield { kind: 'source', path, isStored: true };
      }
    }
  }
}
