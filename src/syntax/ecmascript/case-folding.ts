import { core } from '../../core/core.js';
import { otherCase } from '../../unicode/tables.js';
import { CharSet } from '../../unicode/char-set.js';
import { UNITS } from '../../unicode/ranges.js';
import { pcre2Property } from './properties.js';

/** All characters that have another case lie within these. Finding just which they are takes milliseconds. */
export const CASED_REGIONS = new CharSet([
  0x41, 0x600, 0x10a0, 0x1100, 0x13a0, 0x1400, 0x1c80, 0x2000, 0x2100, 0x2190, 0x24b0, 0x24f0, 0x2c00, 0x2d30,
  0xa640, 0xa800, 0xab30, 0xabc0, 0xfb00, 0xfb20, 0xff20, 0xff60, 0x10400, 0x1f000,
]);
/** Up to this size it is cheaper to ask about each member of a set than to find that out. */
const SMALL_SET = 1024;

/**
 * The characters that match `character` under `i`, itself too, in ascending order. Under `u` they are those of
 * Unicode's simple case folding, as in PCRE2. Without it they must also have the same upper case.
 */
export function caseVariants(character: number, unicode: boolean): number[] {
  const variants = foldingVariants(character);
  if (unicode || variants.length === 1) return variants;
  const upper = legacyUpperCase(character);
  return variants.filter((variant) => legacyUpperCase(variant) === upper);
}

function foldingVariants(character: number): number[] {
  const start = core().bridge.caselessSetOf(character) >> 2;
  if (core().words[start] !== -1)
    return Array.from(core().words.subarray(start, core().words.indexOf(-1, start)));
  const other = otherCase(character);
  return other === character ? [character] : [Math.min(character, other), Math.max(character, other)];
}

/** ECMAScript's Canonicalize without `u`: it never changes the length, and never leads into ASCII. */
function legacyUpperCase(unit: number): number {
  const upper = String.fromCharCode(unit).toUpperCase();
  return upper.length > 1 || (unit > 0x7f && upper <= '\x7f') ? unit : upper.charCodeAt(0);
}

/** The set, with every character that matches one of its members under `i`. */
export function closeUnderCase(set: CharSet, unicode: boolean): CharSet {
  if (set.max < 0x80) return closeAscii(set, unicode);
  const regions = unicode ? CASED_REGIONS : CASED_REGIONS.intersect(UNITS);
  const inside = regions.intersect(set);
  const outside = regions.minus(set);
  const added =
    inside.size <= outside.size
      ? candidatesIn(inside).flatMap((member) =>
          caseVariants(member, unicode).filter((each) => !set.has(each)),
        )
      : candidatesIn(outside).filter((other) => caseVariants(other, unicode).some((each) => set.has(each)));
  return set.union(CharSet.of(...added));
}

function candidatesIn(set: CharSet): number[] {
  return (set.size <= SMALL_SET ? set : set.intersect(pcre2Property('Changes_When_Casemapped'))).members();
}

const ASCII_LETTERS = new CharSet([0x41, 0x5b, 0x61, 0x7b]);

/** A shortcut for the likes of `[a-z]`. Under `u`, "k" and "s" have a third case. */
function closeAscii(set: CharSet, unicode: boolean): CharSet {
  const letters = set.intersect(ASCII_LETTERS);
  if (letters.isEmpty) return set;
  const closed = set.union(
    CharSet.fromRanges(letters.ranges().map(([first, last]) => [first ^ 0x20, last ^ 0x20])),
  );
  const withThirdCase = unicode ? [0x6b, 0x73].filter((letter) => closed.has(letter)) : [];
  return closed.union(CharSet.of(...withThirdCase.flatMap(foldingVariants)));
}
