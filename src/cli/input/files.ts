import type { Stats } from 'node:fs';
import type { Path } from '../../glob/path.js';
import { type Obstacle, type Route, walk } from '../../glob/walk.js';
import type { Settings } from '../settings.js';
import { NameFilter } from './name-filter.js';
import { readNameRules } from './name-rules.js';
import { type Source, STANDARD_INPUT, statsOf } from './sources.js';

/** The files that a command line names or, under `-r`, leads to. */
export class Files {
  private readonly isRecursive: boolean;

  private constructor(
    private readonly settings: Settings,
    private readonly files: NameFilter,
    private readonly folders: NameFilter,
  ) {
    this.isRecursive = settings.folders === 'recurse';
  }

  static async of(settings: Settings): Promise<Files> {
    const files = new NameFilter(await readNameRules(settings.fileRules), 'files');
    return new Files(settings, files, new NameFilter(await readNameRules(settings.folderRules), 'folders'));
  }

  /** Whether there may be more than one. */
  get areSeveral(): boolean {
    const { paths } = this.settings;
    return paths.length > 1 || (this.isRecursive && paths.every((path) => statsOf(path)?.isDirectory()));
  }

  *[Symbol.iterator](): Generator<Source | Obstacle> {
    const { paths } = this.settings;
    if (paths.length === 0) yield* this.isRecursive ? this.under('') : this.named(STANDARD_INPUT);
    for (const path of paths) yield* this.named(path);
  }

  private named(path: Path): Iterable<Source | Obstacle> {
    const stats = statsOf(path);
    if (stats && !this.admitsOperand(path, stats)) return [];
    if (stats?.isDirectory() && this.isRecursive) return this.under(path);
    return [{ kind: 'source', path, isStored: stats?.isFile() ?? false }];
  }

  private admitsOperand(path: Path, stats: Stats): boolean {
    const { folders, devices } = this.settings;
    if (stats.isDirectory()) return folders !== 'skip' && this.folders.admitsOperand(path);
    return (stats.isFile() || devices !== 'skip') && this.files.admitsOperand(path);
  }

  private *under(folder: Path): Generator<Source | Obstacle> {
    const { followLinks, devices } = this.settings;
    const route: Route = { followsLinks: followLinks, enters: ({ name }) => this.folders.admits(name) };
    for (const found of walk(folder, route)) {
      const isRead = found.kind === 'file' || (found.kind === 'other' && devices === 'read');
      if (found.kind === 'loop' || found.kind === 'unreadable-folder') yield found;
      else if (found.kind === 'broken-link' && this.files.admits(found.name)) yield found;
      else if (isRead && this.files.admits(found.name)) {
        // As a string, a file named `-` would be taken for standard input.
        const path = found.path === STANDARD_INPUT ? Buffer.from(found.path) : found.path;
        yield { kind: 'source', path, isStored: found.kind === 'file' };
      }
    }
  }
}
