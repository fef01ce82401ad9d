import { PCRELimitError } from '../../index.js';
import { type Block, countLines, endBefore, lineEnd, type Lines } from '../lines.js';
import type { Printer } from '../output/printer.js';
import type { Streams } from '../output/streams.js';
import type { Hit } from '../match/hits.js';
import type { Failed, Matched, Matches, Passage, Unmatched } from '../match/passage.js';
import type { Settings } from '../settings.js';
import type { ContextPrinter } from './context.js';
import type { LineSink } from './line-sink.js';

/** Each may have taken seconds. */
const MAX_FAILED_LINES = 20;

/** What the reports of all files share. */
export interface Reporting {
  readonly settings: Settings;
  readonly printer: Printer;
  readonly context: ContextPrinter;
  readonly streams: Streams;
}

/** Takes the passages of one file, selects among their lines, and prints what the settings ask for. */
export class FileReport {
  /** The lines that were selected, where those that `-M` ties together count as one. */
  selected = 0;
  /** Lines are then no longer printed. */
  isBinary = false;
  private readonly settings: Settings;
  /** Whether one selected line has settled what is printed. */
  private isSettled = false;
  private failedLines = 0;
  /** A limit that was reached while a line was half printed. */
  private lateFailure: { line: number; reason: string } | undefined;
  /** Where the next passage starts, counted through all blocks. */
  private position = 0;
  /** The number of its first line, if lines are counted. */
  private line = 1;

  constructor(
    private readonly name: string,
    private readonly shared: Reporting,
    private readonly sink: LineSink,
    /** Gives the number of lines before a position by reading the file again, if it can be. */
    private readonly recount: ((position: number) => number) | undefined,
  ) {
    this.settings = shared.settings;
    shared.context.startFile();
  }

  /** Whether reading on could change nothing. */
  get isDone(): boolean {
    return this.isSettled || (this.isFull && !(this.printsLines && this.sink.owesLines));
  }

  /** Whether it makes no difference which lines are selected, but only how many. */
  get onlyCounts(): boolean {
    return this.settings.report === 'count' && this.settings.maxCount === Infinity;
  }

  private get isFull(): boolean {
    return this.selected >= this.settings.maxCount;
  }

  private get printsLines(): boolean {
    return this.settings.report === 'lines' && !this.isBinary;
  }

  /** Counting can take as long as searching, so it is left out where only an error could need it. */
  private get countsLines(): boolean {
    return !this.recount || (this.printsLines && (this.settings.lineNumbers || this.settings.json));
  }

  /** The number of the first line that has not been taken. */
  nextLineNumber(): number {
    return this.lineNumberAt(this.position, this.line);
  }

  take(passage: Passage): void {
    if (this.isFull) this.pass(passage);
    else if (passage.kind === 'failed') this.takeFailed(passage);
    else if ((passage.kind === 'matched') === this.settings.invert) this.pass(passage);
    else if (passage.kind === 'matched') this.select(passage);
    else this.selectEach(passage);
    if (this.lateFailure) this.fail(this.lateFailure);
  }

  /** Takes a whole block, of which so many lines match. */
  takeCount(block: Block, matched: number): void {
    const { invert } = this.settings;
    const lines = { block, start: 0, end: endBefore(block, block.bytes.length) };
    const count = invert || this.countsLines ? countLines(lines) : 0;
    this.selected += invert ? count - matched : matched;
    this.advance(lines, count);
  }

  finish(): void {
    const { report } = this.settings;
    if (report === 'count') this.shared.printer.count(this.selected);
    else if (report === (this.selected > 0 ? 'name' : 'name-if-none')) this.shared.printer.name();
  }

  private select(passage: Matched | Unmatched): void {
    const { report } = this.settings;
    this.selected++;
    if (this.printsLines) {
      const { block, start, end } = passage;
      const pieces = passage.kind === 'matched' ? passage.pieces : undefined;
      this.sink.selected({ block, start, end, line: this.line, matches: this.matchesOf(passage), pieces });
    } else if (report !== 'count') {
      this.isSettled = true;
      if (report === 'lines') this.shared.context.binaryMatch();
    }
    this.advance(passage, this.linesIn(passage));
  }

  private selectEach({ block, start, end }: Unmatched): void {
    let at = start;
    while (at <= end && !this.isFull && !this.isSettled) {
      const stop = lineEnd(block, at);
      this.select({ kind: 'unmatched', block, start: at, end: stop });
      at = stop + 1;
    }
    if (at <= end) this.pass({ kind: 'unmatched', block, start: at, end });
  }

  /** As in grep, context shows its matches only under `-v`. */
  private pass(passage: Passage): void {
    const { sink } = this;
    const count = this.linesIn(passage);
    if (this.printsLines && sink.wantsLines) {
      sink.unselected(passage, this.line, count, this.settings.invert ? this.matchesOf(passage) : undefined);
    }
    this.advance(passage, count);
  }

  private takeFailed(passage: Failed): void {
    const line = this.nextLineNumber();
    this.pass(passage);
    this.fail({ line, reason: passage.reason });
  }

  private lineNumberAt(position: number, counted: number): number {
    return this.recount && !this.countsLines ? this.recount(position) + 1 : counted;
  }

  private linesIn(passage: Passage): number {
    if (!this.countsLines) return 0;
    return passage.kind === 'matched' && !this.settings.multiline ? 1 : countLines(passage);
  }

  private advance({ start, end }: Lines, count: number): void {
    this.position += end + 1 - start;
    this.line += count;
  }

  private matchesOf(passage: Passage): (() => Matches) | undefined {
    if (passage.kind !== 'matched') return undefined;
    const { position, line } = this;
    return () => {
      const { subject, start, end, hits } = passage.matches();
      return {
        subject,
        start,
        end,
        hits: this.withinLimits(hits, () => this.lineNumberAt(position, line)),
      };
    };
  }

  /** Ends early at a limit, so that the line is printed to its end. */
  private *withinLimits(hits: Iterable<Hit>, lineNumber: () => number): Generator<Hit> {
    try {
      yield* hits;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      this.lateFailure = { line: lineNumber(), reason: error.message };
    }
  }

  private fail({ line, reason }: { line: number; reason: string }): void {
    this.lateFailure = undefined;
    this.shared.streams.fail(`${this.name}:${line}: ${reason}`);
    if (++this.failedLines === MAX_FAILED_LINES) {
      throw new Error(`given up, as ${MAX_FAILED_LINES} lines have reached a limit`);
    }
  }
}
