import { Pcre2 } from '../../core/constants.js';
import { type Characters, invert, literal, range, readClassEscape, unite } from './characters.js';
import { readCharacterEscape } from './escapes.js';
import type { Scanner } from './scanner.js';

const HYPHEN = 0x2d;

/** Reads a class without the `v` flag, from just after its `[`. */
export function readClass(scanner: Scanner): Characters {
  const negated = scanner.eat('^');
  const parts: Characters[] = [];
  while (!endsClass(scanner)) parts.push(readPart(scanner));
  return negated ? invert(unite(parts)) : unite(parts);
}

/** Takes the `]` if it comes next. */
export function endsClass(scanner: Scanner): boolean {
  if (scanner.has(Pcre2.EXTENDED_MORE)) scanner.takeRun(' \t');
  return scanner.eat(']');
}

export function requireMoreOfClass(scanner: Scanner): void {
  if (scanner.peek() !== '') return;
  throw scanner.error('missing terminating ] for character class', Pcre2.ERROR_MISSING_SQUARE_BRACKET);
}

/** The characters of a range that has just been read. */
export function checkedRange(scanner: Scanner, first: unknown, last: unknown): Characters {
  if (typeof first !== 'number' || typeof last !== 'number') {
    throw scanner.error('invalid range in character class', Pcre2.ERROR_CLASS_INVALID_RANGE);
  }
  if (first > last)
    throw scanner.error('range out of order in character class', Pcre2.ERROR_CLASS_RANGE_ORDER);
  return range(first, last, scanner);
}

function readPart(scanner: Scanner): Characters {
  const asCharacters = (atom: number | Characters): Characters =>
    typeof atom === 'number' ? literal(atom, scanner) : atom;
  const first = readAtom(scanner);
  if (scanner.sees('-]') || !scanner.eat('-')) return asCharacters(first);

  const last = readAtom(scanner);
  const isRange = scanner.unicode || (typeof first === 'number' && typeof last === 'number');
  // In Annex B the hyphen of [\w-.] stands for itself.
  return isRange ? checkedRange(scanner, first, last) : unite([first, HYPHEN, last].map(asCharacters));
}

function readAtom(scanner: Scanner): number | Characters {
  requireMoreOfClass(scanner);
  if (!scanner.eat('\\')) return scanner.takeCharacter();
  return readClassEscape(scanner) ?? readCharacterEscape(scanner, true);
}
