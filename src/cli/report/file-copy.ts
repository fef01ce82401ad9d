import type { Path } from '../../glob/path.js';
import { UsageError } from '../errors.js';
import { UnencodableError } from '../input/encoders.js';
import { rawIndexer } from '../input/offsets.js';
import type { Original } from '../input/original.js';
import { displayName } from '../input/sources.js';
import { CR, LF, lineEnd, type Lines } from '../lines.js';
import { type Hit, replacementOf } from '../match/hits.js';
import type { Matches } from '../match/passage.js';
import { Labels, type Separator } from '../output/labels.js';
import type { Excerpt } from '../output/printer.js';
import { Respeller } from '../output/respeller.js';
import type { Streams } from '../output/streams.js';
import type { Style } from '../output/style.js';
import { writerFor } from '../output/writer.js';
import type { Settings } from '../settings.js';
import type { LineSink } from './line-sink.js';

const MISTAKEN_ENCODING =
  'a replacement was written before the encoding showed, and is in the wrong one; give --encoding';

/** What the copies of all files share. */
export interface Copying {
  readonly settings: Settings;
  readonly streams: Streams;
  readonly style: Style;
  readonly showsNames: boolean;
  /** What the latest file's last line lacks. As in sed, it is added only if another file follows. */
  missingEnd?: Buffer;
}

export function startCopying(
  settings: Settings,
  streams: Streams,
  style: Style,
  showsNames: boolean,
): Copying {
  if (settings.encoding === 'iso-2022-jp' && (settings.template !== undefined || style.isColored)) {
    throw new UsageError('--passthru cannot write into iso-2022-jp, as that would upset its shift sequences');
  }
  return { settings, streams, style, showsNames };
}

/** For `--passthru`: passes on a file's own bytes, in order. Only a match is ever left out, for its replacement. */
export class FileCopy implements LineSink {
  readonly owesLines = true;
  readonly wantsLines = true;
  /** They are written in the file's encoding, which is known at its first line. */
  private labels: Labels | undefined;
  /** That of the latest line that had one. */
  private lineEnd = '\n';
  private hasFailed = false;

  constructor(
    private readonly path: Path,
    private readonly original: Original,
    private readonly shared: Copying,
  ) {}

  get hasBegun(): boolean {
    return !this.original.isUntouched;
  }

  selected(excerpt: Excerpt): void {
    const { settings, style } = this.shared;
    const changesMatches = settings.template !== undefined || style.isColored;
    this.copyLines(excerpt, excerpt.line, ':', changesMatches ? excerpt.matches?.() : undefined);
  }

  unselected(lines: Lines, line: number): void {
    const { block } = lines;
    for (let start = lines.start, number = line; start <= lines.end; number++) {
      const end = this.labelsFor(lines).areShown ? lineEnd(block, start) : lines.end;
      this.copyLines({ block, start, end }, number, '-');
      start = end + 1;
    }
  }

  /** Takes the file's next bytes, before the reader does. */
  keep(chunk: Buffer): void {
    const { shared } = this;
    if (shared.missingEnd) shared.streams.output.copy(shared.missingEnd);
    shared.missingEnd = undefined;
    this.original.keep(chunk);
  }

  /** All that has been read, though it is in no line, or in one that will not be searched. */
  copyRest(): void {
    this.copyUpTo(Infinity);
  }

  finish(): void {
    this.copyRest();
    if (this.original.unmarked.wasMistaken) this.shared.streams.warn(`${this.name}: ${MISTAKEN_ENCODING}`);
  }

  private get name(): string {
    return displayName(this.path, this.shared.settings.label);
  }

  private labelsFor({ block, start }: Lines): Labels {
    if (this.labels) return this.labels;
    const { showsNames, settings, style, streams } = this.shared;
    // A byte-order mark stays first.
    this.copyUpTo(block.offsetAt(start));
    this.labels = new Labels(showsNames, settings, style, writerFor(this.original.encoding, streams.output));
    this.labels.enter(this.path);
    return this.labels;
  }

  private copyLines(lines: Lines, line: number, separator: Separator, matches?: Matches): void {
    const { block, start, end } = lines;
    const { original, shared } = this;
    const offset = block.offsetAt(start);
    this.labelsFor(lines).writePrefix(line, offset, separator, start === end);

    const isEnded = end < block.bytes.length;
    const next = isEnded ? end + 1 : end;
    const raw = original.peekUpTo(block.offsetAt(next));
    if (isEnded && shared.settings.endsLinesAtCr) this.lineEnd = this.lineEndOf(raw);
    if (matches) this.replace(matches, block.bytes.subarray(start, next), raw, offset);
    this.copyUpTo(offset + raw.length);
    if (!isEnded) shared.missingEnd = original.encoding.encode(String.fromCharCode(block.terminator));
  }

  private lineEndOf(raw: Buffer): string {
    const { encoding } = this.original;
    const last = raw.length - encoding.unitSize;
    if (encoding.unitAt(raw, last) !== LF) return '\r';
    return last > 0 && encoding.unitAt(raw, last - encoding.unitSize) === CR ? '\r\n' : '\n';
  }

  /** @param offset Where `raw` lies in the file. */
  private replace({ subject, start, hits }: Matches, converted: Buffer, raw: Buffer, offset: number): void {
    const { original } = this;
    const { settings } = this.shared;
    const { output } = this.shared.streams;
    const respeller = new Respeller(original, raw, this.lineEnd, settings);
    const rawIndexOf = rawIndexer(raw, converted, original.encoding, settings);
    let [index, byte] = [start, 0];
    const moveTo = (target: number): number => {
      byte += Buffer.byteLength(subject.slice(index, target), settings.charset);
      index = target;
      return rawIndexOf(byte);
    };
    let done = 0;
    try {
      for (const hit of hits) {
        const [from, to] = [moveTo(hit.start), moveTo(hit.end)];
        const replacement = this.replacementFor(hit, from, to, respeller);
        if (replacement === undefined) continue;
        output.copy(raw, done, from);
        if (typeof replacement === 'string') output.write(replacement);
        else output.copy(replacement);
        done = to;
      }
    } finally {
      // After a limit, the copy goes on from here.
      original.takeUpTo(offset + done);
    }
  }

  private replacementFor(
    hit: Hit,
    from: number,
    to: number,
    respeller: Respeller,
  ): string | Buffer | undefined {
    const { settings, style, streams } = this.shared;
    const text = settings.template === undefined ? hit.match[0] : replacementOf(hit, settings.template);
    try {
      return respeller.spell(style.colored('match', text), hit.match, from, to);
    } catch (error) {
      if (!(error instanceof UnencodableError)) throw error;
      if (!this.hasFailed)
        streams.fail(`${this.name}: ${error.message}, so some matches are left as they are`);
      this.hasFailed = true;
      return undefined;
    }
  }

  private copyUpTo(offset: number): void {
    this.shared.streams.output.copy(this.original.takeUpTo(offset));
  }
}
