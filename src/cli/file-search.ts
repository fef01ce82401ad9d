import { PCRELimitError } from '../index.js';
import { ByteQueue } from './byte-queue.js';
import { type BlockOptions, BlockReader } from './input/blocks.js';
import { countLinesBefore } from './input/line-numbers.js';
import { PAUSE, withPauses } from './input/pauses.js';
import { readChunks, type Source } from './input/sources.js';
import type { Block } from './lines.js';
import { FileReport, type Reporting } from './report/file-report.js';
import type { Passage, Searcher } from './match/passage.js';
import type { Sieve } from './match/sieve.js';

/** Files are searched one after the other, so all are read into it. */
const queue = new ByteQueue();

/** Joins the three roles for one file: a reader makes blocks, a searcher passages, and a report the output. */
export class FileSearch {
  readonly report: FileReport;
  private readonly reader: BlockReader;

  constructor(
    private readonly source: Source,
    name: string,
    private readonly searcher: Searcher,
    sieve: Sieve,
    private readonly shared: Reporting,
  ) {
    const { encoding, terminator, endsLinesAtCr, binaryFiles, byteOffsets, invert, multiline } =
      shared.settings;
    const options: BlockOptions = {
      encoding,
      terminator,
      endsLinesAtCr,
      byteOffsets,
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
    this.report = new FileReport(name, shared, source.isStored ? recount : undefined);
  }

  async run(): Promise<void> {
    try {
      await this.read();
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      const line = this.report.nextLineNumber();
      throw new Error(`given up from line ${line} on: ${error.message}`, { cause: error });
    }
    this.report.finish();
  }

  private async read(): Promise<void> {
    const { reader, searcher } = this;
    this.flushBeforeWaiting();
    const chunks = readChunks(this.source.path, queue);
    for await (const chunk of Symbol.asyncIterator in chunks ? withPauses(chunks) : chunks) {
      if (!this.pass(chunk === PAUSE ? searcher.pause() : this.search(reader.write(chunk)))) return;
      this.flushBeforeWaiting();
    }
    this.pass(searcher.end(reader.end()));
  }

  private search(block: Block): Iterable<Passage> {
    const { report, searcher } = this;
    const matched = report.onlyCounts ? searcher.count?.(block) : undefined;
    if (matched === undefined) return searcher.write(block);
    report.takeCount(block, matched);
    return [];
  }

  /** Tells whether to read on. */
  private pass(passages: Iterable<Passage>): boolean {
    const { report, reader } = this;
    const { settings, streams } = this.shared;
    if (reader.isBinary && settings.binaryFiles === 'without-match') return false;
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
