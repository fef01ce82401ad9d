import { isUtf8 } from 'node:buffer';
import type { PCREMatch } from '../../index.js';
import { type Encoding, UNMARKED } from '../input/encodings.js';
import { rawIndexer } from '../input/offsets.js';
import type { Original } from '../input/original.js';
import type { Settings } from '../settings.js';

const NOT_ASCII = /[^\0-\x7f]/;
/** Any other character has one spelling in a file. */
const MAY_VARY = /[\n\x80-\uffff]/;

/** Text of a match, and the bytes that the file has for it. */
interface Quote {
  readonly text: string;
  readonly raw: Buffer;
}

/** Spells replacements as the lines that they go into are spelled: in their encoding, and with their line end. */
export class Respeller {
  private encodingOfLines: Encoding | undefined;
  private isValidUtf8: boolean | undefined;

  constructor(
    private readonly original: Original,
    private readonly rawLines: Buffer,
    private readonly lineEnd: string,
    private readonly settings: Settings,
  ) {}

  /**
   * What the text repeats of the match keeps its bytes, which decoding may have lost or made ambiguous.
   * @param from Where the match lies in the raw lines, up to `to`.
   * @returns A string if its UTF-8 is right, which is the usual case and the quickest to write.
   * @throws UnencodableError
   */
  spell(text: string, match: PCREMatch, from: number, to: number): string | Buffer {
    const isReady = this.original.encoding === UNMARKED && (!MAY_VARY.test(text) || this.isPlainUtf8(text));
    return isReady ? text : this.spellWith(this.quotesOf(match, this.rawLines.subarray(from, to)), text);
  }

  private isPlainUtf8(text: string): boolean {
    this.isValidUtf8 ??= isUtf8(this.rawLines);
    return this.isValidUtf8 && !text.includes('\n') && this.encodingFor(text) === UNMARKED;
  }

  private spellWith(quotes: readonly Quote[], text: string): Buffer {
    const index = quotes.findIndex((quote) => text.includes(quote.text));
    if (index < 0) return this.encode(text);
    const [quote, ...shorter] = quotes.slice(index);
    const parts = text.split(quote.text).flatMap((part) => [quote.raw, this.spellWith(shorter, part)]);
    return Buffer.concat(parts.slice(1));
  }

  /** The longest first. */
  private quotesOf(match: PCREMatch, raw: Buffer): Quote[] {
    const [whole] = match;
    if (!MAY_VARY.test(whole)) return [];
    const { charset } = this.settings;
    const rawIndexOf = rawIndexer(raw, Buffer.from(whole, charset), this.original.encoding, this.settings);
    const quotes = (match.indices ?? []).flatMap((span: [number, number] | undefined) => {
      const [start, end] = span?.map((index) => index - match.index) ?? [0, 0];
      // A group in a lookaround may lie outside the match.
      if (start < 0 || start === end || end > whole.length) return [];
      const [from, to] = [start, end].map((index) =>
        rawIndexOf(Buffer.byteLength(whole.slice(0, index), charset)),
      );
      return { text: whole.slice(start, end), raw: raw.subarray(from, to) };
    });
    return quotes.sort((a, b) => b.text.length - a.text.length);
  }

  private encode(text: string): Buffer {
    return this.encodingFor(text).encode(text.replace(/(?<!\r)\n/g, this.lineEnd));
  }

  private encodingFor(text: string): Encoding {
    const { encoding, unmarked } = this.original;
    if (encoding !== UNMARKED || !NOT_ASCII.test(text)) return encoding;
    return (this.encodingOfLines ??= unmarked.of(this.rawLines));
  }
}
