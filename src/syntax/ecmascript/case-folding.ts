import { core } from '../../core/core.js';
import { otherCase } from '../../unicode/tables.js';
import { CharSet } from '../../unicode/char-set.js';
import { pcre2Property } from './properties.js';

/** Up to this size it is cheaper to ask about each member of a set than about each cased character. */
const SMALL_SET = 512;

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
  const families =
    set.size <= SMALL_SET
      ? set.members().map((member) => caseVariants(member, unicode))
      : allFamilies(unicode).filter((family) => family.some((member) => set.has(member)));
  return set.union(CharSet.of(...families.flat().filter((variant) => !set.has(variant))));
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

const familiesByMode = new Map<boolean, readonly number[][]>();

/** Each group of two or more characters that match one another. */
function allFamilies(unicode: boolean): readonly number[][] {
  let found = familiesByMode.get(unicode);
  if (found === undefined) {
    found = pcre2Property('Changes_When_Casemapped')
      .members()
      .filter((character) => unicode || character <= 0xffff)
      .flatMap((character) => {
        const family = caseVariants(character, unicode);
        return family.length > 1 && family[0] === character ? [family] : [];
      });
    familiesByMode.set(unicode, found);
  }
  return found;
}
