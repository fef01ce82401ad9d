import { chooseDecoder, type Decoder, LONGEST_MARK } from './encodings.js';
import { checkLineLength } from './limits.js';

export interface BlockOptions {
  readonly encoding: string | undefined;
  /** Whether a NUL is a character like any other. If not it ends a line, as binary data may have no others. */
  readonly alwaysText: boolean;
}

/** Cuts a stream of bytes into blocks of whole lines. Each line ends in LF, except perhaps the stream's last. */
export class BlockReader {
  /** Whether a NUL has been read, and not as text. */
  isBinary = false;
  private decoder: Decoder | undefined;
  /** The first bytes, until there are enough to choose a decoder. */
  private head = Buffer.alloc(0);
  private unfinishedLine = '';
  private followsCr = false;

  constructor(private readonly options: BlockOptions) {}

  /** The lines that `bytes` completes. */
  write(bytes: Buffer): string {
    if (this.decoder) return this.wholeLines(this.decoder.write(bytes));
    this.head = Buffer.concat([this.head, bytes]);
    const isShortLine = this.head.includes('\n') && !this.head.includes(0) && this.head[0] < 0xfe;
    return this.head.length >= LONGEST_MARK || isShortLine ? this.start() : '';
  }

  /** All that is left. */
  end(): string {
    const head = this.decoder ? '' : this.start();
    return head + this.wholeLines(this.decoder?.end() ?? '') + this.unfinishedLine;
  }

  private start(): string {
    const { decoder, skip } = chooseDecoder(this.head, this.options.encoding);
    this.decoder = decoder;
    return this.write(this.head.subarray(skip));
  }

  private wholeLines(decoded: string): string {
    const text = this.unifyLineEnds(decoded);
    const cut = text.lastIndexOf('\n') + 1;
    const lines = cut === 0 ? '' : this.unfinishedLine + text.slice(0, cut);
    this.unfinishedLine = cut === 0 ? this.unfinishedLine + text : text.slice(cut);
    checkLineLength(this.unfinishedLine.length);
    return lines;
  }

  private unifyLineEnds(decoded: string): string {
    if (decoded === '') return '';
    let text = this.followsCr && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    this.followsCr = decoded.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    if (this.options.alwaysText || !text.includes('\0')) return text;
    this.isBinary = true;
    return text.replace(/\0+/g, '\n');
  }
}
