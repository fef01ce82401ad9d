import { type Path, showPath } from '../glob/path.js';
import type { CompiledPattern } from './compile.js';
import { describeFileError, isSystemError } from './errors.js';
import { FileSearch } from './file-search.js';
import type { Files } from './input/files.js';
import { displayName, type Source, standardOutputTest } from './input/sources.js';
import { JsonPrinter } from './output/json-printer.js';
import { Labels } from './output/labels.js';
import { OutputError } from './output/output.js';
import type { Streams } from './output/streams.js';
import { Style } from './output/style.js';
import { TextPrinter } from './output/text-printer.js';
import { ContextPrinter } from './report/context.js';
import { type Copying, startCopying } from './report/file-copy.js';
import type { Reporting } from './report/file-report.js';
import { LineSearcher } from './match/line-searcher.js';
import { MultilineSearcher } from './match/multiline-searcher.js';
import type { Searcher } from './match/passage.js';
import { Sieve } from './match/sieve.js';
import { windowContext } from './match/window-context.js';
import type { Settings } from './settings.js';

/** Searches all the files of a command line. One that fails is reported, and the others are still searched. */
export class SearchCommand {
  private hasSelected = false;
  private readonly newSearcher: () => Searcher;
  private readonly sieve: Sieve;
  private readonly reporting: Reporting;
  private readonly copying: Copying | undefined;
  private readonly isStandardOutput = standardOutputTest();

  constructor(
    patterns: readonly CompiledPattern[],
    private readonly files: Files,
    private readonly settings: Settings,
    private readonly streams: Streams,
  ) {
    const { output } = streams;
    this.sieve = new Sieve(patterns);
    const style = new Style(output.isTerminal, settings.color, process.env);
    this.newSearcher = searchersFor(patterns, settings, style);
    const showsNames = settings.fileNames ?? files.areSeveral;
    const labels = new Labels(showsNames, settings, style, output);
    const printer = settings.json
      ? new JsonPrinter(settings, style, output)
      : new TextPrinter(labels, settings, style, output);
    this.reporting = { settings, streams, printer, context: new ContextPrinter(settings, printer) };
    // A terminal is shown text, whatever the file's bytes.
    if (settings.passthru && !output.isTerminal)
      this.copying = startCopying(settings, streams, style, showsNames);
  }

  /** Tells whether any line was selected. */
  async run(): Promise<boolean> {
    const { maxCount, report, passthru, hideFileErrors } = this.settings;
    // As in grep, no file is opened if no line can be selected.
    if (maxCount === 0 && report !== 'name-if-none' && !passthru) return false;
    for (const found of this.files) {
      if (found.kind === 'source') await this.searchFile(found);
      else if (found.kind !== 'loop') this.fail(found.path, found.error);
      else if (!hideFileErrors)
        this.streams.tell(`${showPath(found.path)}: warning: recursive directory loop`);
      if (this.hasSelected && report === 'nothing') break;
    }
    return this.hasSelected;
  }

  private async searchFile(source: Source): Promise<void> {
    const { settings, reporting } = this;
    const { path } = source;
    const name = displayName(path, settings.label);
    reporting.printer.enter(path);
    const search = new FileSearch(source, name, this.newSearcher(), this.sieve, reporting, this.copying);
    try {
      const mayNeverEnd = settings.passthru || (settings.report === 'lines' && settings.maxCount > 1);
      if (mayNeverEnd && this.isStandardOutput(path)) throw new Error('is also the output');
      await search.run();
    } catch (error) {
      if (error instanceof OutputError) throw error;
      this.fail(path, error);
      // As in grep, a file that could be opened has a count, even a folder.
      if (isSystemError(error) && error.syscall === 'read') search.report.finish();
    }
    this.hasSelected ||= search.report.selected > 0;
  }

  private fail(path: Path, error: unknown): void {
    const { hideFileErrors, label } = this.settings;
    if (hideFileErrors && isSystemError(error)) this.streams.hasFailed = true;
    else this.streams.fail(describeFileError(displayName(path, label), error));
  }
}

/** Gives what makes the searcher for each file. */
function searchersFor(
  patterns: readonly CompiledPattern[],
  settings: Settings,
  style: Style,
): () => Searcher {
  if (settings.multiline) {
    const context = windowContext(patterns);
    return () => new MultilineSearcher(patterns, context);
  }
  const searcher = new LineSearcher(patterns, settings.terminator, shownGroup(settings, style));
  return () => searcher;
}

/** The group that is printed alone or in colour, if the output needs no more of a match than where that lies. */
function shownGroup(
  { report, invert, json, template, only }: Settings,
  style: Style,
): number | string | undefined {
  if (report !== 'lines' || invert || json || template !== undefined) return undefined;
  return only ?? (style.isColored ? 0 : undefined);
}
