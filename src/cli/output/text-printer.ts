import type { Path } from '../../glob/path.js';
import { type Hit, replacementOf } from '../match/hits.js';
import type { Matches, Pieces } from '../match/passage.js';
import type { Settings } from '../settings.js';
import type { Labels, Separator } from './labels.js';
import type { Output } from './output.js';
import type { Excerpt, Printer } from './printer.js';
import { COLOR_END, COLOR_STARTS, escapeHighBytes, type Style } from './style.js';

const NO_PIECES: Pieces = [];

/** Prints as grep does. */
export class TextPrinter implements Printer {
  private readonly terminator: string;

  constructor(
    private readonly labels: Labels,
    private readonly settings: Settings,
    private readonly style: Style,
    private readonly output: Output,
  ) {
    this.terminator = String.fromCharCode(settings.terminator);
  }

  enter(path: Path): void {
    this.labels.enter(path);
  }

  selected(excerpt: Excerpt): void {
    this.print(excerpt, ':');
  }

  context(excerpt: Excerpt): void {
    this.print(excerpt, '-');
  }

  gap(): void {
    this.labels.writeGap();
  }

  count(count: number): void {
    if (this.labels.showsNames) this.labels.writeName(this.style.colored('separator', ':'));
    this.output.write(`${count}\n`);
  }

  name(): void {
    this.labels.writeName('\n');
  }

  binaryMatch(): void {
    this.labels.writeBinaryMatch();
  }

  private print(excerpt: Excerpt, separator: Separator): void {
    const { only, template, byteOffsets } = this.settings;
    const { block, start, end, line, matches, pieces } = excerpt;
    if (only !== undefined) {
      if (pieces) this.writePieces(excerpt, pieces, separator);
      else if (matches) this.writeOnly(only, excerpt, matches(), separator);
      return;
    }
    this.labels.writePrefix(line, byteOffsets ? block.offsetAt(start) : 0, separator, start === end);
    if (matches && !pieces && (template !== undefined || this.style.isColored)) this.writeMarked(matches());
    else this.writeLine(excerpt);
  }

  private writeLine({ block: { bytes }, start, end, pieces }: Excerpt): void {
    let done = start;
    for (const piece of pieces ?? NO_PIECES) {
      this.writePlain(bytes, done, piece.start);
      this.writeMatch(bytes, piece.start, piece.end);
      done = piece.end;
    }
    this.writePlain(bytes, done, end);
    this.output.write(this.terminator);
  }

  private writePlain(bytes: Buffer, start: number, end: number): void {
    const { output, style } = this;
    if (style.isTerminal) this.writeText(style.plain(bytes.toString(this.settings.charset, start, end)));
    else output.copy(bytes, start, end);
  }

  /** For what was decoded from a block. */
  private writeText(text: string): void {
    const { output, style } = this;
    if (this.settings.charset === 'utf8') output.write(text);
    else if (style.isTerminal) output.write(escapeHighBytes(text));
    else output.copy(Buffer.from(text, 'latin1'));
  }

  /** For a match within one line. */
  private writeMatch(bytes: Buffer, start: number, end: number): void {
    const { output, style } = this;
    if (style.isColored) output.write(COLOR_STARTS.match);
    this.writePlain(bytes, start, end);
    if (style.isColored) output.write(COLOR_END);
  }

  private writeMarked({ subject, start, end, hits }: Matches): void {
    const { output, style } = this;
    let done = start;
    for (const hit of hits) {
      this.writeText(
        style.plain(subject.slice(done, hit.start)) + style.colored('match', this.shown(hit, 0)),
      );
      done = hit.end;
    }
    // Under -M, a match may have taken the last line feed.
    if (done <= end) this.writeText(style.plain(subject.slice(done, end)) + this.terminator);
    else if (this.settings.template !== undefined && !this.settings.passthru) output.write('\n');
  }

  private writePieces({ block, line }: Excerpt, pieces: Pieces, separator: Separator): void {
    for (const { start, end } of pieces) {
      this.labels.writePrefix(line, this.settings.byteOffsets ? block.offsetAt(start) : 0, separator);
      this.writeMatch(block.bytes, start, end);
      this.output.write(this.terminator);
    }
  }

  private writeOnly(group: number | string, excerpt: Excerpt, matches: Matches, separator: Separator): void {
    const { terminator } = this;
    const { subject } = matches;
    const { lineNumbers, multiline, byteOffsets, charset } = this.settings;
    let { line, start: byte } = excerpt;
    let [counted, measured] = [matches.start, matches.start];
    for (const hit of matches.hits) {
      const text = this.shown(hit, group);
      if (text === '') continue;
      if (lineNumbers && multiline) {
        line += subject.slice(counted, hit.start).split('\n').length - 1;
        counted = hit.start;
      }
      if (byteOffsets) {
        const start = startOf(hit, group);
        byte += Math.sign(start - measured) * Buffer.byteLength(subject.substring(measured, start), charset);
        measured = start;
      }
      this.labels.writePrefix(line, byteOffsets ? excerpt.block.offsetAt(byte) : 0, separator);
      this.writeText(this.style.colored('match', text) + (text.endsWith(terminator) ? '' : terminator));
    }
  }

  private shown(hit: Hit, group: number | string): string {
    const { template } = this.settings;
    if (template !== undefined) return replacementOf(hit, template);
    const text: string | undefined =
      typeof group === 'number' ? hit.match.at(group) : hit.match.groups?.[group];
    return text ?? '';
  }
}

function startOf({ match: { indices }, start }: Hit, group: number | string): number {
  return (typeof group === 'number' ? indices?.at(group) : indices?.groups?.[group])?.[0] ?? start;
}
