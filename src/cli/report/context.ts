import { lineEnd, type Lines, startOfLast } from '../lines.js';
import type { Excerpt, Printer } from '../output/printer.js';
import type { Settings } from '../settings.js';
import type { LineSink } from './line-sink.js';

/** Prints the selected lines of all files, with the lines that `-A`, `-B` and `--passthru` ask for around them. */
export class ContextPrinter implements LineSink {
  private readonly before: number;
  private readonly after: number;
  private readonly showsGaps: boolean;
  /** How many of the lines to come are still to be printed. */
  private owed = 0;
  /** Copies of the latest lines that were not printed. There may be more than `before`. */
  private held: Excerpt[] = [];
  /** Whether a line was dropped since the last that was printed, or that one was in another file. */
  private followsGap = true;
  private hasSelected = false;

  constructor(
    private readonly settings: Settings,
    private readonly printer: Printer,
  ) {
    const { context, passthru } = settings;
    this.before = context?.before ?? 0;
    this.after = passthru ? Infinity : (context?.after ?? 0);
    this.showsGaps = context !== undefined && !passthru;
  }

  get owesLines(): boolean {
    return this.owed > 0;
  }

  get wantsLines(): boolean {
    return this.showsGaps || this.owed > 0;
  }

  startFile(): void {
    this.owed = this.settings.passthru ? Infinity : 0;
    this.held = [];
    this.followsGap = true;
  }

  selected(excerpt: Excerpt): void {
    if (this.showsGaps) this.printHeld();
    this.printer.selected(excerpt);
    this.owed = this.after;
    this.hasSelected = true;
  }

  /** As in grep, it counts as a group of lines. */
  binaryMatch(): void {
    this.printer.binaryMatch();
    this.hasSelected = true;
  }

  unselected(lines: Lines, line: number, count: number, matches?: Excerpt['matches']): void {
    const { block } = lines;
    const excerptAt = (start: number, number: number): Excerpt => {
      const end = lineEnd(block, start);
      const isWhole = start === lines.start && end === lines.end;
      return { block, start, end, line: number, matches: isWhole ? matches : undefined };
    };

    let at = lines.start;
    for (let number = line; at <= lines.end && this.owed > 0; this.owed--) {
      const excerpt = excerptAt(at, number++);
      this.printer.context(excerpt);
      at = excerpt.end + 1;
    }

    const last: Excerpt[] = [];
    const firstKept = startOfLast({ block, start: at, end: lines.end }, this.before);
    this.followsGap ||= firstKept > at;
    for (at = firstKept; at <= lines.end; at = last[last.length - 1].end + 1) last.push(excerptAt(at, 0));
    for (const [i, excerpt] of last.entries())
      this.held.push(this.copyOf(excerpt, line + count - last.length + i));
    if (this.held.length > 2 * this.before) this.dropSurplus();
  }

  /** The block's bytes are gone by the time that the line is printed. */
  private copyOf({ block, start, end, matches }: Excerpt, line: number): Excerpt {
    const bytes = Buffer.from(block.bytes.subarray(start, end));
    const found = matches?.();
    const copy = { ...block, bytes, offsetAt: (index: number) => block.offsetAt(start + index) };
    return { block: copy, start: 0, end: bytes.length, line, matches: found && (() => found) };
  }

  private dropSurplus(): void {
    if (this.held.length <= this.before) return;
    this.held.splice(0, this.held.length - this.before);
    this.followsGap = true;
  }

  private printHeld(): void {
    this.dropSurplus();
    if (this.followsGap && this.hasSelected) this.printer.gap();
    this.followsGap = false;
    for (const excerpt of this.held) this.printer.context(excerpt);
    this.held = [];
  }
}
