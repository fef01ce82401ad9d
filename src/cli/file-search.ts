import { PCRELimitError } from '../index.js';
import { ByteQueue } from './byte-queue.js';
import { type BlockOptions, BlockReader } from './input/blocks.js';
import { countLinesBefore } from './input/line-numbers.js';
import { Original } from './input/original.js';
import { PAUSE, withPauses } from './input/pauses.js';
import { readChunks, type Source } from './input/sources.js';
import type { Block } from './lines.js';
import { OutputError } from './output/output.js';
import { type Copying, FileCopy } from './report/file-copy.js';
import { FileReport, type Reporting } from './report/file-report.js';
import type { Passage, Searcher } from './match/passage.js';
import type { Sieve } from './match/sieve.js';

/** Files are searched one after the other, so all are read into it. */
const queue = new ByteQueue();

/** Joins the three roles for one file: a reader makes blocks, a searcher passages, and a report the output. */
export class FileSearch {
  readonly report: FileReport;
  private readonly reader: BlockReader;
  private copy: FileCopy | undefined;
  private isSearching = true;
  /** Why the search was given up. A copy is still completed. */
  private failure: Error | undefined;

  constructor(
    private readonly source: Source,
    name: string,
    private readonly searcher: Searcher,
    sieve: Sieve,
    private readonly shared: Reporting,
    copying: Copying | undefined,
  ) {
    const { encoding, terminator, endsLinesAtCr, binaryFiles, byteOffsets, invert, multiline } =
      shared.settings;
    const options: BlockOptions = {
      encoding,
      terminator,
      endsLinesAtCr,
      byteOffsets: byteOffsets || copying !== undefined,
      keepsCrLfWhole: copying !== undefined,
      alwaysText: binaryFiles === 'text',
    };
    // Binary lines are never printed, so one that cannot match matters only for the numbers of later ones.
    const needsEveryLine = invert || multiline || !source.isStored;
    this.reader = new BlockReader(
      options,
      (raw) => binaryFiles !== 'without-match' && (needsEveryLine || sieve.passes(raw)),
      queue.clear(),
    );
    const recount = (position: number): number =>
      countLinesBefore(position, this.reader.landmark, source.path, options);
    this.copy = copying && new FileCopy(source.path, new Original(source.path, this.reader), copying);
    this.report = new FileReport(
      name,
      shared,
      this.copy ?? shared.context,
      source.isStored ? recount : undefined,
    );
  }

  async run(): Promise<void> {
    const { reader, searcher } = this;
    this.flushBeforeWaiting();
    const chunks = readChunks(this.source.path, queue);
    for await (const chunk of Symbol.asyncIterator in chunks ? withPauses(chunks) : chunks) {
      if (chunk !== PAUSE) this.copy?.keep(chunk);
      this.step(() => (chunk === PAUSE ? searcher.pause() : this.search(reader.write(chunk))));
      if (!this.isSearching) {
        if (this.copy === undefined) break;
        this.copy.copyRest();
      }
      this.flushBeforeWaiting();
    }
    this.step(() => searcher.end(reader.end()));
    this.copy?.finish();
    if (this.failure) throw this.failure;
    this.report.finish();
  }

  private step(passages: () => Iterable<Passage>): void {
    try {
      this.isSearching &&= this.pass(passages());
    } catch (error) {
      if (error instanceof OutputError || !(error instanceof Error)) throw error;
      this.isSearching = false;
      this.failure = error instanceof PCRELimitError ? this.givenUp(error) : error;
    }
  }

  private givenUp(cause: PCRELimitError): Error {
    return new Error(`given up from line ${this.report.nextLineNumber()} on: ${cause.message}`, { cause });
  }

  private search(block: Block): Iterable<Passage> {
    const { report, searcher } = this;
    const matched = report.onlyCounts ? searcher.count?.(block) : undefined;
    if (matched === undefined) return searcher.write(block);
    report.takeCount(block, matched);
    return [];
  }

  /** Tells whether to search on. */
  private pass(passages: Iterable<Passage>): boolean {
    const { report, reader } = this;
    const { settings, streams } = this.shared;
    if (reader.isBinary && settings.binaryFiles === 'without-match') {
      // A file is left out or copied, but never cut short.
      if (!this.copy?.hasBegun) this.copy = undefined;
      return false;
    }
    report.isBinary = reader.isBinary;
    for (const passage of passages) {
      report.take(passage);
      if (settings.lineBuffered) streams.output.flush();
      if (report.isDone) return false;
    }
    return !report.isDone;
  }

  private flushBeforeWaiting(): void {
    const { output } = this.shared.streams;
    if (!this.source.isStored || output.isTerminal || this.shared.settings.lineBuffered) output.flush();
  }
}
