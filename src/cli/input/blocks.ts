import { ByteQueue } from '../byte-queue.js';
import { type Block, CR, LF, NUL } from '../lines.js';
import { chooseEncoding, LONGEST_MARK } from './choose-encoding.js';
import { charsetFor, type Encoding, UNMARKED } from './encodings.js';
import { checkLineLength } from './limits.js';
import { rawIndexer } from './offsets.js';

export interface BlockOptions {
  readonly encoding: string | undefined;
  readonly terminator: number;
  /** Then CRLF and CR become LF. */
  readonly endsLinesAtCr: boolean;
  /** Whether a NUL is a character like any other. If not it ends a line, as binary data may have no others. */
  readonly alwaysText: boolean;
  /** Whether `offsetAt` will be asked, which for a converted block takes a copy of its bytes. */
  readonly byteOffsets: boolean;
  /** Whether a line that ends in CR waits for the next byte, so that no block ends inside a CRLF. */
  readonly keepsCrLfWhole?: boolean;
}

/** One place, as an offset in the stream and as the length of all the blocks before it. */
export interface Landmark {
  readonly offset: number;
  readonly position: number;
}

const NOTHING = Buffer.alloc(0);

/** Cuts a stream of bytes into blocks. UTF-8 with no other line ends than the terminator is not converted. */
export class BlockReader {
  /** Whether a NUL has been read that is neither text nor the terminator. */
  isBinary = false;
  /** The end of the latest lines that were left out. */
  landmark: Landmark = { offset: 0, position: 0 };
  /** It is chosen before the first line is given. */
  encoding: Encoding | undefined;
  /** Where in the stream the held bytes start. */
  private offset = 0;
  private position = 0;
  private followsCr = false;

  constructor(
    private readonly options: BlockOptions,
    /** Is asked about binary lines in UTF-8 or Windows-1252. Those that it refuses are left out, unconverted. */
    private readonly isWanted: (raw: Buffer) => boolean = () => true,
    /** An unfinished line, or the first bytes until there are enough to choose an encoding. */
    private readonly held = new ByteQueue(),
  ) {}

  /** The lines that `chunk` completes. */
  write(chunk: Buffer): Block {
    const searched = this.encoding ? this.held.length : 0;
    this.held.append(chunk);
    if (!this.encoding && !this.showsEncoding(this.held.bytes)) return this.verbatim(NOTHING, this.offset);
    const encoding = (this.encoding ??= this.start());
    const block = this.release(this.lengthOfWholeLines(searched, encoding), encoding);
    checkLineLength(this.held.length / encoding.unitSize);
    return block;
  }

  /** All that is left. */
  end(): Block {
    const encoding = (this.encoding ??= this.start());
    return this.release(this.held.length, encoding);
  }

  /** A short first line does too, so that it is not kept waiting in a pipe. */
  private showsEncoding(head: Buffer): boolean {
    const isShortLine = head.includes(this.options.terminator) && head[0] !== NUL && head[0] < 0xfe;
    return head.length >= LONGEST_MARK || (isShortLine && (this.endsLinesAtNul || !head.includes(NUL)));
  }

  private get endsLinesAtNul(): boolean {
    return this.options.terminator === NUL;
  }

  private start(): Encoding {
    const { encoding, markLength } = chooseEncoding(
      this.held.bytes,
      this.options.encoding,
      this.endsLinesAtNul,
    );
    this.take(markLength);
    return encoding;
  }

  /** @param searched How many of the held bytes are known to have no line end, but for a last CR. */
  private lengthOfWholeLines(searched: number, encoding: Encoding): number {
    const { bytes } = this.held;
    const { unitSize } = encoding;
    const last = bytes.length - (bytes.length % unitSize);
    for (let end = last; end > Math.max(0, searched - unitSize); end -= unitSize) {
      const unit = encoding.unitAt(bytes, end - unitSize);
      const waits = unit === CR && end === last && this.options.keepsCrLfWhole;
      if (this.endsLine(unit) && !waits) return end;
    }
    return 0;
  }

  private endsLine(unit: number): boolean {
    if (unit === NUL) return this.endsLinesAtNul || !this.options.alwaysText;
    return unit === CR ? this.options.endsLinesAtCr : unit === this.options.terminator;
  }

  private take(length: number): Buffer {
    this.offset += length;
    return this.held.take(length);
  }

  private release(length: number, encoding: Encoding): Block {
    if (length === 0) return this.verbatim(NOTHING, this.offset);
    const { unitSize } = encoding;
    const endsCrLf = this.followsCr && length >= unitSize && encoding.unitAt(this.held.bytes, 0) === LF;
    const raw = this.take(length).subarray(endsCrLf ? unitSize : 0);
    this.followsCr =
      this.options.endsLinesAtCr &&
      raw.length >= unitSize &&
      encoding.unitAt(raw, raw.length - unitSize) === CR;
    if (encoding === UNMARKED && this.noticeNul(raw) && !this.isWanted(raw)) {
      this.landmark = { offset: this.offset, position: this.position };
      return this.verbatim(NOTHING, this.offset);
    }
    return this.convert(raw, this.offset - raw.length, encoding);
  }

  private convert(raw: Buffer, origin: number, encoding: Encoding): Block {
    const text = encoding.convert(raw);
    const isBinary = encoding === UNMARKED ? this.isBinary : this.noticeNul(text);
    const { endsLinesAtCr, byteOffsets } = this.options;
    const bytes =
      isBinary || (endsLinesAtCr && text.includes(CR)) ? unifyLineEnds(text, endsLinesAtCr, isBinary) : text;
    this.position += bytes.length;
    if (bytes === raw || !byteOffsets) return this.verbatim(bytes, origin);
    const rawIndexOf = rawIndexer(Buffer.from(raw), bytes, encoding, this.options);
    return { ...this.verbatim(bytes, origin), offsetAt: (index) => origin + rawIndexOf(index) };
  }

  private verbatim(bytes: Buffer, origin: number): Block {
    const { encoding, terminator } = this.options;
    return { bytes, charset: charsetFor(encoding), terminator, offsetAt: (index) => origin + index };
  }

  /** Tells whether the stream is binary, now that these bytes have come. */
  private noticeNul(bytes: Buffer): boolean {
    return (this.isBinary ||= !this.options.alwaysText && !this.endsLinesAtNul && bytes.includes(NUL));
  }
}

/** A copy with one LF for each CRLF and each other CR, or for each run of NULs, or both. */
function unifyLineEnds(bytes: Buffer, takesCrs: boolean, takesNuls: boolean): Buffer {
  const target = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0, previous = LF; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte > CR) target[length++] = byte;
    else if (byte === NUL && takesNuls) {
      if (previous !== NUL) target[length++] = LF;
    } else if (!takesCrs) target[length++] = byte;
    else if (byte !== LF || previous !== CR) target[length++] = byte === CR ? LF : byte;
    previous = byte;
  }
  return target.subarray(0, length);
}
