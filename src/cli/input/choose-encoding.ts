import { type Encoding, namedEncoding, UNMARKED, UTF16_UNITS } from './encodings.js';

/** The bytes that it takes to recognise any byte-order mark. */
export const LONGEST_MARK = 4;

const UTF8_MARK = 'efbbbf';
/** That of UTF-32LE begins like that of UTF-16LE, so it comes first. */
const WIDE_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const SAMPLE_BYTES = 1024;
/** The end of the Latin, Greek, Cyrillic, Hebrew and Arabic letters. No pair of text bytes is a lower number. */
const ALPHABETS_END = 0x900;
const TEXT_CONTROLS = Buffer.from('\t\n\v\f\r\x1b');

/**
 * The encoding of a stream that begins with `head`, and the length of its byte-order mark.
 * @param given A result of `encodingName`, which overrides all but a mark's byte order.
 * @param nulEndsLines Then NULs are no sign of UTF-16.
 */
export function chooseEncoding(
  head: Buffer,
  given: string | undefined,
  nulEndsLines: boolean,
): { encoding: Encoding; markLength: number } {
  const signature = head.toString('hex', 0, LONGEST_MARK);
  const marks = WIDE_MARKS.filter(([mark]) => signature.startsWith(mark));
  const marked = marks.find(([, name]) => given === undefined || given.slice(0, -2) === name.slice(0, -2));
  if (marked) return { encoding: namedEncoding(marked[1]), markLength: marked[0].length / 2 };

  const name = given ?? (nulEndsLines ? undefined : guessUtf16(head));
  const hasMark = (name ?? 'utf-8') === 'utf-8' && signature.startsWith(UTF8_MARK);
  return {
    encoding: name === undefined ? UNMARKED : namedEncoding(name),
    markLength: hasMark ? UTF8_MARK.length / 2 : 0,
  };
}

function guessUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  return Object.keys(UTF16_UNITS).find((name) => isMostlyAlphabetic(sample, UTF16_UNITS[name]));
}

function isMostlyAlphabetic(sample: Buffer, unitAt: Encoding['unitAt']): boolean {
  let lead = -(sample.length % 2);
  for (let at = 0; at + 2 <= sample.length; at += 2) {
    const unit = unitAt(sample, at);
    if (unit < 0x20 && !TEXT_CONTROLS.includes(unit)) return false;
    const isSecondOfPair = unit >= 0xdc00 && unit < 0xe000;
    if (!isSecondOfPair) lead += unit < ALPHABETS_END ? 1 : -1;
  }
  return lead > 0;
}
