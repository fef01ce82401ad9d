import { Pcre2 } from '../../core/constants.js';
import type { Range } from '../../unicode/char-set.js';
import { type Characters, inRanges, invert, readClassEscape, unite } from './characters.js';
import { readCharacterEscape } from './escapes.js';
import type { Scanner } from './scanner.js';

const HYPHEN = 0x2d;

/** Patterns are made of the same few classes, or of one large class many times over. */
const known = new Map<string, Characters>();
const MAX_KNOWN = 512;
const MAX_KNOWN_LENGTH = 4096;
const FLAGS_THAT_MATTER = Pcre2.CASELESS | Pcre2.UTF | Pcre2.EXTENDED | Pcre2.EXTENDED_MORE;

/** Reads a class without the `v` flag, from just after its `[`. */
export function readClass(scanner: Scanner): Characters {
  const { source, at } = scanner;
  const end = endOfClass(source, at);
  if (end < 0 || end - at > MAX_KNOWN_LENGTH) return readNewClass(scanner);

  const key = `${scanner.flags & FLAGS_THAT_MATTER}${scanner.hasNames ? 'k' : ' '}${source.slice(at, end)}`;
  let characters = known.get(key);
  if (characters === undefined) {
    if (known.size === MAX_KNOWN) known.clear();
    known.set(key, (characters = readNewClass(scanner)));
  }
  scanner.at = end + 1;
  return characters;
}

/** The first `]` that is not escaped, or -1. */
function endOfClass(source: string, start: number): number {
  for (let end = source.indexOf(']', start); ; end = source.indexOf(']', end + 1)) {
    let backslashes = 0;
    while (end > 0 && source[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
}

/** Characters and ranges are gathered first, so that their cases are looked up once. */
function readNewClass(scanner: Scanner): Characters {
  const negated = scanner.eat('^');
  const ranges: Range[] = [];
  const parts: Characters[] = [];
  const add = (atom: number | Characters): unknown =>
    typeof atom === 'number' ? ranges.push([atom, atom]) : parts.push(atom);
  while (!endsClass(scanner)) {
    const first = readAtom(scanner);
    if (scanner.source[scanner.at] !== '-' || scanner.peek(1) === ']') {
      add(first);
      continue;
    }
    scanner.at++;
    const last = readAtom(scanner);
    const isRange = scanner.unicode || (typeof first === 'number' && typeof last === 'number');
    if (isRange) ranges.push(checkedRange(scanner, first, last));
    // In Annex B the hyphen of [\w-.] stands for itself.
    else [first, HYPHEN, last].forEach(add);
  }
  if (ranges.length > 0) parts.push(inRanges(ranges, scanner));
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

/** A range that has just been read. */
export function checkedRange(scanner: Scanner, first: unknown, last: unknown): Range {
  if (typeof first !== 'number' || typeof last !== 'number') {
    throw scanner.error('invalid range in character class', Pcre2.ERROR_CLASS_INVALID_RANGE);
  }
  if (first > last)
    throw scanner.error('range out of order in character class', Pcre2.ERROR_CLASS_RANGE_ORDER);
  return [first, last];
}

function readAtom(scanner: Scanner): number | Characters {
  requireMoreOfClass(scanner);
  if (!scanner.eat('\\')) return scanner.takeCharacter();
  return readClassEscape(scanner) ?? readCharacterEscape(scanner, true);
}
