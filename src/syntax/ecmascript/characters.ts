import { Pcre2 } from '../../core/constants.js';
import { CharSet, type Range } from '../../unicode/char-set.js';
import { CHARACTERS } from '../../unicode/ranges.js';
import { caseVariants, closeUnderCase } from './case-folding.js';
import { type Property, readProperty } from './properties.js';
import type { Scanner } from './scanner.js';

/**
 * What matches one character. Under `i` each literal, range and property comes with all its case variants, and
 * then so does whatever is made of them.
 */
export interface Characters {
  readonly set: CharSet;
  /** Parts of the set that PCRE2 has a name for, which keep its text short. */
  readonly named: readonly { readonly name: string; readonly set: CharSet }[];
  /** Whether those are parts of its complement instead. */
  readonly isInverted: boolean;
}

export function plain(set: CharSet): Characters {
  return { set, named: NO_NAMES, isInverted: false };
}

export function invert({ set, named, isInverted }: Characters): Characters {
  return { set: CHARACTERS.minus(set), named, isInverted: !isInverted };
}

export function unite(parts: readonly Characters[]): Characters {
  if (parts.length === 1) return parts[0];
  const named = parts.some((part) => part.named.length > 0)
    ? parts.flatMap((part) => (part.isInverted ? [] : part.named))
    : NO_NAMES;
  return { set: CharSet.unionOf(parts.map((part) => part.set)), named, isInverted: false };
}

export function literal(character: number, scanner: Scanner): Characters {
  if (character > 0x7f) return makeLiteral(character, scanner);
  const mode = scanner.has(Pcre2.CASELESS) ? 1 + Number(scanner.unicode) : 0;
  return (asciiLiterals[0x80 * mode + character] ??= makeLiteral(character, scanner));
}

function makeLiteral(character: number, scanner: Scanner): Characters {
  if (!scanner.has(Pcre2.CASELESS)) return plain(CharSet.range(character, character));
  return plain(CharSet.of(...caseVariants(character, scanner.unicode)));
}

export function inRanges(ranges: readonly Range[], scanner: Scanner): Characters {
  const set = CharSet.fromRanges(ranges);
  if (scanner.has(Pcre2.CASELESS) && set.max > 0x7f) scanner.chargeForSet(set.size);
  return withCaseVariants(plain(set), scanner);
}

function withCaseVariants(characters: Characters, scanner: Scanner): Characters {
  if (!scanner.has(Pcre2.CASELESS)) return characters;
  return { ...characters, set: closeUnderCase(characters.set, scanner.unicode) };
}

const NO_NAMES: Characters['named'] = [];
/** Exact, then under `i`, then under `iu`. */
const asciiLiterals = new Array<Characters | undefined>(3 * 0x80);

const LINE_TERMINATORS = CharSet.of(0x0a, 0x0d, 0x2028, 0x2029);
const SPACES = CharSet.unionOf([
  CharSet.range(0x09, 0x0d),
  CharSet.range(0x2000, 0x200a),
  CharSet.of(0x20, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff),
  LINE_TERMINATORS,
]);
export const DIGIT = CharSet.range(0x30, 0x39);
export const WORD = CharSet.unionOf([
  DIGIT,
  CharSet.range(0x41, 0x5a),
  CharSet.range(0x61, 0x7a),
  CharSet.of(0x5f),
]);
const FOLDED_WORD = WORD.union(CharSet.of(0x17f, 0x212a));

export const anyCharacter = plain(CHARACTERS);
export const notLineTerminator = invert(plain(LINE_TERMINATORS));

function escapesFor(word: CharSet): Readonly<Record<string, Characters>> {
  const [d, s, w] = [DIGIT, SPACES, word].map(plain);
  return { d, s, w, D: invert(d), S: invert(s), W: invert(w) };
}

const ESCAPES = escapesFor(WORD);
const FOLDED_ESCAPES = escapesFor(FOLDED_WORD);

/** Reads `\d`, `\p{…}` or their like, if one comes next. The backslash has been read. */
export function readClassEscape(scanner: Scanner): Characters | undefined {
  if (!scanner.seesOneOf(scanner.unicode ? 'dswDSWpP' : 'dswDSW')) return undefined;
  const letter = scanner.source[scanner.at++];
  if (letter !== 'p' && letter !== 'P') {
    return (scanner.unicode && scanner.has(Pcre2.CASELESS) ? FOLDED_ESCAPES : ESCAPES)[letter];
  }

  const property = readProperty(scanner);
  scanner.chargeForSet(Infinity);
  if (letter === 'p') return withCaseVariants(charactersOf(property), scanner);
  // \P{Ll} matches "a" under `iu`, by way of "A". Under `iv` it does not.
  return scanner.has(Pcre2.CASELESS) && scanner.has(Pcre2.ALT_EXTENDED_CLASS)
    ? invert(withCaseVariants(charactersOf(property), scanner))
    : withCaseVariants(charactersOf(opposite(property)), scanner);
}

function charactersOf({ name, set }: Property): Characters {
  return name === undefined ? plain(set) : { set, named: [{ name, set }], isInverted: false };
}

function opposite({ name, set }: Property): Property {
  return { name: name && (name.startsWith('^') ? name.slice(1) : `^${name}`), set: CHARACTERS.minus(set) };
}
