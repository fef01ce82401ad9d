import type { Path } from '../glob/walk.js';
import { PCRELimitError } from '../index.js';
import { BlockReader } from './input/blocks.js';
import { PAUSE, withPauses } from './input/pauses.js';
import { displayName, readChunks } from './input/sources.js';
import type { Printer } from './output/printer.js';
import type { Streams } from './output/streams.js';
import type { Hit } from './search/hits.js';
import { countLineFeeds, eachLine } from './search/lines.js';
import type { Failed, Matched, Passage, Searcher, Unmatched } from './search/passage.js';
import type { Settings } from './settings.js';

/** Each may have taken seconds. */
const MAX_FAILED_LINES = 20;

/** Searches one file, and prints what the settings ask for. */
export class FileSearch {
  /** The lines that were selected, where those that `-M` ties together count as one. */
  selected = 0;
  /** Whether reading on could change nothing. */
  private isDone = false;
  private failedLines = 0;
  /** A limit that was reached while a line was half printed. */
  private lateFailure: Failed | undefined;
  private readonly reader: BlockReader;

  constructor(
    private readonly path: Path,
    private readonly settings: Settings,
    private readonly searcher: Searcher,
    private readonly printer: Printer,
    private readonly streams: Streams,
  ) {
    this.reader = new BlockReader({
      encoding: settings.encoding,
      alwaysText: settings.binaryFiles === 'text',
    });
  }

  async run(): Promise<void> {
    for await (const passages of this.batches()) {
      if (this.reader.isBinary && this.settings.binaryFiles === 'skip') break;
      await this.report(passages);
      if (this.isDone) break;
    }
    this.streams.output.write(this.summary());
  }

  private async *batches(): AsyncGenerator<Iterable<Passage>> {
    const { reader, searcher } = this;
    const chunks = readChunks(this.path);
    for await (const chunk of Symbol.asyncIterator in chunks ? withPauses(chunks) : chunks) {
      yield chunk === PAUSE ? searcher.pause() : searcher.write(reader.write(chunk));
    }
    yield searcher.end(reader.end());
  }

  private async report(passages: Iterable<Passage>): Promise<void> {
    const { output } = this.streams;
    for (const passage of passages) {
      const pieces = passage.kind === 'failed' ? undefined : this.select(passage);
      if (pieces !== undefined) {
        for (const piece of pieces) {
          output.write(piece);
          if (output.isFull) await output.flush();
        }
      }
      const failure = passage.kind === 'failed' ? passage : this.lateFailure;
      if (failure !== undefined) await this.fail(failure);
      if (this.isDone) break;
    }
    await output.flush();
  }

  /** Counts the passage if it is selected, and gives what is printed for it. */
  private select(passage: Matched | Unmatched): Iterable<string> | undefined {
    const { invert, report, passthru } = this.settings;
    const { isBinary } = this.reader;
    if ((passage.kind === 'matched') === invert) {
      return passthru && report === 'lines' && !isBinary ? this.printEach(passage, 'passed') : undefined;
    }

    this.selected += invert ? countLineFeeds(passage.subject, passage.start, passage.end) + 1 : 1;
    if (report === 'count') return undefined;
    if (report !== 'lines' || isBinary) {
      this.isDone = true;
      return report === 'lines' ? [this.printer.binaryMatch()] : undefined;
    }
    if (passage.kind === 'unmatched') return this.printEach(passage, 'selected');
    return this.printer.selected(passage, this.hitsWithinLimits(passage));
  }

  private *printEach(passage: Matched | Unmatched, as: 'selected' | 'passed'): Generator<string> {
    for (const line of eachLine(passage)) yield* this.printer[as](line, []);
  }

  /** Ends early at a limit, so that the line is printed to its end. */
  private *hitsWithinLimits({ hits, line }: Matched): Generator<Hit> {
    try {
      yield* hits;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      this.lateFailure = { kind: 'failed', line, reason: error.message };
    }
  }

  private async fail({ line, reason }: Failed): Promise<void> {
    this.lateFailure = undefined;
    await this.streams.fail(`${displayName(this.path)}:${line}: ${reason}`);
    if (++this.failedLines === MAX_FAILED_LINES) {
      throw new Error(`given up, as ${MAX_FAILED_LINES} lines have reached a limit`);
    }
  }

  private summary(): string {
    const { report } = this.settings;
    if (report === 'count') return this.printer.count(this.selected);
    return report === (this.selected > 0 ? 'name' : 'name-if-none') ? this.printer.name() : '';
  }
}
