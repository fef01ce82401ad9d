import { type Path, walk } from '../glob/walk.js';
import type { CompiledPattern } from './compile.js';
import { isSystemError, reasonOf } from './errors.js';
import { FileSearch } from './file-search.js';
import { displayName, isDirectory, isStandardOutput, STANDARD_INPUT } from './input/sources.js';
import { JsonPrinter } from './output/json-printer.js';
import { OutputError } from './output/output.js';
import type { Printer } from './output/printer.js';
import type { Streams } from './output/streams.js';
import { Style } from './output/style.js';
import { TextPrinter } from './output/text-printer.js';
import { LineSearcher } from './search/line-searcher.js';
import { MultilineSearcher } from './search/multiline-searcher.js';
import type { Searcher } from './search/passage.js';
import { Patterns } from './search/patterns.js';
import { Scouts } from './search/scout.js';
import { windowContext } from './search/window-context.js';
import type { Settings } from './settings.js';

/** Searches all the files of a command line. One that fails is reported, and the others are still searched. */
export class SearchCommand {
  private hasSelected = false;
  private readonly newSearcher: () => Searcher;
  private readonly style: Style;
  private readonly showsNames: boolean;

  constructor(
    patterns: readonly CompiledPattern[],
    private readonly settings: Settings,
    private readonly streams: Streams,
  ) {
    const { paths, recursive, multiline, fileNames, color } = settings;
    this.newSearcher = multiline ? multilineSearchers(patterns) : lineSearchers(patterns);
    this.style = new Style(process.stdout.isTTY, color, process.env);
    this.showsNames = fileNames ?? (paths.length > 1 || (recursive && paths.every(isDirectory)));
  }

  /** Tells whether any line was selected. */
  async run(): Promise<boolean> {
    for (const { path, error } of this.files()) {
      await (error === undefined ? this.searchFile(path) : this.fail(path, error));
      if (this.hasSelected && this.settings.report === 'nothing') break;
    }
    return this.hasSelected;
  }

  private *files(): Generator<{ path: Path; error?: unknown }> {
    const { paths, recursive } = this.settings;
    if (paths.length === 0) yield* recursive ? filesUnder('') : [{ path: STANDARD_INPUT }];
    for (const path of paths) yield* recursive && isDirectory(path) ? filesUnder(path) : [{ path }];
  }

  private async searchFile(path: Path): Promise<void> {
    const { settings } = this;
    const search = new FileSearch(path, settings, this.newSearcher(), this.printerFor(path), this.streams);
    try {
      if (settings.report === 'lines' && isStandardOutput(path)) throw new Error('is also the output');
      await search.run();
    } catch (error) {
      if (error instanceof OutputError) throw error;
      await this.fail(path, error);
    }
    this.hasSelected ||= search.selected > 0;
  }

  private printerFor(path: Path): Printer {
    const { settings, style } = this;
    if (settings.json) return new JsonPrinter(displayName(path), settings.template, style);
    return new TextPrinter(displayName(path), this.showsNames, settings, style);
  }

  private async fail(path: Path, error: unknown): Promise<void> {
    if (this.settings.hideFileErrors && isSystemError(error)) this.streams.hasFailed = true;
    else await this.streams.fail(`${displayName(path)}: ${reasonOf(error)}`);
  }
}

function* filesUnder(folder: Path): Generator<{ path: Path; error?: unknown }> {
  for (const found of walk(folder, { follows: () => false, enters: () => true })) {
    if (found.kind === 'file' || found.kind === 'unreadable-folder') yield found;
  }
}

function lineSearchers(list: readonly CompiledPattern[]): () => Searcher {
  const patterns = new Patterns(list);
  const scouts = new Scouts(list);
  return () => new LineSearcher(patterns, scouts);
}

function multilineSearchers(list: readonly CompiledPattern[]): () => Searcher {
  const context = windowContext(list);
  return () => new MultilineSearcher(list, context);
}
