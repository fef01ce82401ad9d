// A rough model of text, by which rare characters are preferred for searching. It affects speed only.
import type { CharSet } from '../../unicode/char-set.js';

/** Characters in bands, each with the share of prose, code and logs that one of its members takes. */
const BANDS: readonly (readonly [members: string, share: number])[] = [
  // Two bytes lead all Cyrillic letters in UTF-8.
  [' \xd0\xd1', 0.16],
  ['eоα', 0.08],
  ['taoinsrеаинтсοιετν', 0.05],
  ['hldcu\nрвлкмдпуσρκπη', 0.026],
  ['mfpgwy.,яыьгзбчυμλςάέίό', 0.014],
  ['bv01_-/:;()', 0.007],
  ['k"\'=23456789\r\t', 0.004],
  ['xTIASEC', 0.003],
  ['BDFHLMNOPRW<>{}[]*&!?', 0.0015],
];

/**
 * The share of each other unit, up to the end of each block. A pattern that names letters of a script is meant for
 * text in it, so the shares are those in such text.
 */
const BLOCKS: readonly (readonly [end: number, share: number])[] = [
  [0x0020, 0.000005],
  [0x0080, 0.0005],
  [0x00c0, 0.01], // in UTF-8, the bytes that go on with a character
  [0x00e0, 0.004],
  [0x00ea, 0.03], // and those that lead the scripts of Asia
  [0x03ac, 0.002],
  [0x0400, 0.007],
  [0x0430, 0.0015], // Cyrillic capitals
  [0x0500, 0.007],
  [0x2000, 0.025],
  [0x3040, 0.002],
  [0x3100, 0.01], // kana
  [0xd800, 0.003],
  [0xdc00, 0.01],
  [0x10000, 0.001],
];

/** No text is in all scripts at once, and any text has spaces or punctuation. */
export const MOST_BEYOND_ASCII = 0.8;

/** Letters come in clusters, so each further one is less rare than its frequency says: by this power. */
export const INDEPENDENCE = 0.7;

interface Shares {
  /** For each ASCII character, the share of those below it. */
  readonly asciiBelow: readonly number[];
  readonly bandedBeyondAscii: readonly (readonly [unit: number, extraShare: number])[];
}

let shares: Shares | undefined;

function tabulateShares(): Shares {
  const extra = new Array<number>(128).fill(0);
  const bandedBeyondAscii: [number, number][] = [];
  for (const [members, share] of BANDS) {
    for (let i = 0; i < members.length; i++) {
      const unit = members.charCodeAt(i);
      if (unit < 128) extra[unit] += share;
      else bandedBeyondAscii.push([unit, share]);
    }
  }
  const asciiBelow = [0];
  for (let unit = 0; unit < 128; unit++) {
    asciiBelow.push(asciiBelow[unit] + BLOCKS[unit < BLOCKS[0][0] ? 0 : 1][1] + extra[unit]);
  }
  return { asciiBelow, bandedBeyondAscii };
}

function shareBeyondAscii({ bandedBeyondAscii }: Shares, first: number, last: number): number {
  let total = 0;
  let start = 0;
  for (const block of BLOCKS) {
    if (start > last) break;
    total += block[1] * Math.max(0, Math.min(block[0], last + 1) - Math.max(start, first));
    start = block[0];
  }
  for (const entry of bandedBeyondAscii) if (entry[0] >= first && entry[0] <= last) total += entry[1];
  return total;
}

/** The chance that a code unit of a subject is in `units`. */
export function frequency({ edges }: CharSet): number {
  const below = (shares ??= tabulateShares()).asciiBelow;
  let ascii = 0;
  let beyond = 0;
  for (let i = 0; i < edges.length; i += 2) {
    const first = edges[i];
    const last = edges[i + 1] - 1;
    ascii += (below[Math.min(last + 1, 128)] - below[Math.min(first, 128)]) / below[128];
    // A set with all that is beyond ASCII, as `[^,]`, says nothing about the script.
    if (first <= 0x100 && last >= 0x7fff) return ascii;
    if (last >= 128 && beyond < MOST_BEYOND_ASCII)
      beyond += shareBeyondAscii(shares, Math.max(first, 128), last);
  }
  return Math.max(ascii, Math.min(beyond, MOST_BEYOND_ASCII));
}
