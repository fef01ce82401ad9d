// A rough model of text, by which rare characters are preferred for searching. It affects speed only.
import { CharSet } from '../char-set.js';

/** ASCII in bands, each with the share of prose, code and logs that one of its members takes. */
const ASCII_BANDS: readonly (readonly [members: string, share: number])[] = [
  [' ', 0.16],
  ['e', 0.08],
  ['taoinsr', 0.05],
  ['hldcu\n', 0.026],
  ['mfpgwy.,', 0.014],
  ['bv01_-/:;()', 0.007],
  ['k"\'=23456789\r\t', 0.004],
  ['xTIASEC', 0.003],
  ['BDFHLMNOPRW<>{}[]*&!?', 0.0015],
];
const OTHER_ASCII = 0.0005;

/** A pattern that names letters of a script is meant for text in it, so these shares hold for such text. */
const BLOCKS: readonly (readonly [end: number, share: number])[] = [
  [0x0390, 0.003],
  [0x03ac, 0.002], // Greek capitals
  [0x0400, 0.025],
  [0x0430, 0.002], // Cyrillic capitals
  [0x2000, 0.025],
  [0x3040, 0.002],
  [0x3100, 0.01], // kana
  [0xd800, 0.003],
  [0xdc00, 0.01],
  [0x10000, 0.001],
];

/** No text is in all scripts at once, and any text has spaces or punctuation. */
const MOST_BEYOND_ASCII = 0.8;

/** For each ASCII character, the share of those below it. */
let asciiBelow: number[] | undefined;

function cumulativeAscii(): number[] {
  const shares = Array.from({ length: 128 }, (_, c) => {
    const band = ASCII_BANDS.find(([members]) => members.includes(String.fromCharCode(c)));
    return band?.[1] ?? (c < 32 ? OTHER_ASCII / 100 : OTHER_ASCII);
  });
  const total = shares.reduce((sum, share) => sum + share);
  const below = [0];
  for (const share of shares) below.push(below[below.length - 1] + share / total);
  return below;
}

/** The chance that a code unit of a subject is in `units`. */
export function frequency(units: CharSet): number {
  const below = (asciiBelow ??= cumulativeAscii());
  let [ascii, beyond] = [0, 0];
  for (const [first, last] of units.ranges()) {
    ascii += below[Math.min(last + 1, 128)] - below[Math.min(first, 128)];
    if (last < 128 || beyond >= MOST_BEYOND_ASCII) continue;
    let start = 128;
    for (const [end, share] of BLOCKS) {
      beyond += share * Math.max(0, Math.min(end, last + 1) - Math.max(start, first));
      start = end;
    }
  }
  // A set with all that is beyond ASCII, as `[^,]`, says nothing about the script.
  return BEYOND_LATIN.isSubsetOf(units) ? ascii : Math.max(ascii, Math.min(beyond, MOST_BEYOND_ASCII));
}

const BEYOND_LATIN = CharSet.range(0x100, 0x1000);
