import { type Path, showPath } from '../../glob/path.js';
import { nameOf, sizeOf } from '../input/sources.js';
import type { Settings } from '../settings.js';
import { COLOR_END, COLOR_STARTS, type Role, type Style } from './style.js';
import type { Writer } from './writer.js';

/** What follows the name and the numbers of a selected line, and of any other. */
export type Separator = ':' | '-';

/** The digits of the largest size that a file can have. */
const WIDEST_NUMBER = 19;

/** Writes a file's name, and the numbers that stand before its lines. */
export class Labels {
  private name: Path = '';
  /** Of a number. */
  private width = 0;

  constructor(
    readonly showsNames: boolean,
    private readonly settings: Settings,
    private readonly style: Style,
    private readonly output: Writer,
  ) {}

  /** Whether anything stands before a line. */
  get areShown(): boolean {
    return this.showsNames || this.settings.lineNumbers || this.settings.byteOffsets;
  }

  enter(path: Path): void {
    const { label, alignsLines, lineNumbers } = this.settings;
    this.name = nameOf(path, label);
    if (!alignsLines) return;
    const size = sizeOf(path);
    this.width = size === undefined ? WIDEST_NUMBER : String(size + Number(lineNumbers)).length;
  }

  /** @param isEmpty Whether no text follows, which `-T` would have to align. */
  writePrefix(line: number, offset: number, separator: Separator, isEmpty = false): void {
    const { lineNumbers, byteOffsets, alignsLines } = this.settings;
    if (!this.areShown) return;
    const after = this.style.colored('separator', separator);
    if (this.showsNames) this.writeName(after);
    if (lineNumbers) this.writeNumber(line, after);
    if (byteOffsets) this.writeNumber(offset, after);
    if (alignsLines && !isEmpty) this.output.write('\t');
  }

  writeName(after: string): void {
    this.writeVerbatim(this.name, 'file');
    this.output.write(this.settings.nulAfterNames ? '\0' : after);
  }

  writeBinaryMatch(): void {
    this.output.write('Binary file ');
    this.writeVerbatim(this.name);
    this.output.write(' matches\n');
  }

  writeGap(): void {
    const { groupSeparator } = this.settings;
    if (groupSeparator === undefined) return;
    this.writeVerbatim(groupSeparator, 'separator');
    this.output.write('\n');
  }

  private writeNumber(value: number, after: string): void {
    const { output, style, width } = this;
    if (style.isColored || width > 0) output.write(style.colored('number', String(value).padStart(width)));
    else output.writeNumber(value);
    output.write(after);
  }

  /** Another program may be to open the file, so all but a terminal get a name's own bytes. */
  private writeVerbatim(text: Path, role?: Role): void {
    const { output, style } = this;
    const color = style.isColored && role;
    if (color) output.write(COLOR_STARTS[color]);
    if (typeof text === 'string' || style.isTerminal) output.write(style.plain(showPath(text)));
    else output.copy(text);
    if (color) output.write(COLOR_END);
  }
}
