// How characters lie in the bytes of UTF-8.
import { widthOf } from '../core/utf8.js';
import { CharSet } from '../unicode/char-set.js';
import { SURROGATES } from '../unicode/ranges.js';

export const ASCII = CharSet.range(0, 0x7f);

/** A set of bytes for each place. It stands for all their combinations. */
export type ByteSequence = readonly CharSet[];

const LAST_OF_WIDTH = [0, 0x7f, 0x7ff, 0xffff, 0x10ffff];

/** Sequences that spell the members beyond ASCII and nothing else, so that no invalid UTF-8 fits one. */
export function byteSequencesOf(set: CharSet): ByteSequence[] {
  const byStem = new Map<string, CharSet[]>();
  for (const [first, last] of set.minus(ASCII).minus(SURROGATES).ranges()) {
    for (const sequence of spell(first, last)) {
      const stem = sequence.slice(0, -1);
      const key = stem.map((bytes) => bytes.key).join(' ');
      const endings = sequence[stem.length].union(byStem.get(key)?.[stem.length] ?? CharSet.EMPTY);
      byStem.set(key, [...stem, endings]);
    }
  }
  return [...byStem.values()];
}

/** Splits a range until, at each place, its bytes either agree in all before or take every value. */
function spell(first: number, last: number): ByteSequence[] {
  const width = widthOf(first);
  const splitAfter = (at: number): ByteSequence[] => [...spell(first, at), ...spell(at + 1, last)];
  if (last > LAST_OF_WIDTH[width]) return splitAfter(LAST_OF_WIDTH[width]);
  for (let bits = 6; bits < 6 * width && first >> bits !== last >> bits; bits += 6) {
    const low = (1 << bits) - 1;
    if ((first & low) !== 0) return splitAfter(first | low);
    if ((last & low) !== low) return splitAfter((last & ~low) - 1);
  }
  const byteOf = (character: number, place: number): number => {
    const bits = character >> (6 * (width - 1 - place));
    return place === 0 ? ((0xf00 >> width) & 0xff) | bits : 0x80 | (bits & 0x3f);
  };
  return [
    Array.from({ length: width }, (_, place) => CharSet.range(byteOf(first, place), byteOf(last, place))),
  ];
}
