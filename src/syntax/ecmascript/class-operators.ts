import { Pcre2 } from '../../core/constants.js';
import { caseVariants } from './case-folding.js';
import { type Characters, inRanges, invert, literal, plain, readClassEscape, unite } from './characters.js';
import { checkedRange, endsClass, requireMoreOfClass } from './class.js';
import { readCharacterEscape } from './escapes.js';
import type { Scanner } from './scanner.js';
import type { Term } from './syntax.js';

const MAX_DEPTH = 250;
const RESERVED_WHEN_DOUBLED = '&!#$%*+,.:;<=>?@^`~';

/** What a class holds under the `v` flag. */
interface Contents {
  readonly characters: Characters;
  /** The strings that are not one character long. Those that are the same but for case have one key. */
  readonly strings: ReadonlyMap<string, readonly number[]>;
  /** Whether the syntax allows for strings, which is what forbids negation. */
  readonly mayHaveStrings: boolean;
}

/** A single character stays a number while it may yet start a range. */
type Operand = number | Contents;

const NO_STRINGS: Contents['strings'] = new Map();

/** Reads a class under the `v` flag, from just after its `[`. Its longest strings are tried first. */
export function readClassWithOperators(scanner: Scanner, at: number): Term {
  const { characters, strings } = readContents(scanner, 1);
  const termOf = (one: Characters): Term => ({ kind: 'characters', at, characters: one });
  if (strings.size === 0) return termOf(characters);

  const body = Array.from(strings.values(), (string) => string.map((c) => termOf(literal(c, scanner))));
  if (!characters.set.isEmpty) body.push([termOf(characters)]);
  return { kind: 'group', at, body: body.sort((a, b) => b.length - a.length) };
}

function readContents(scanner: Scanner, depth: number): Contents {
  const start = scanner.at - 1;
  if (depth > MAX_DEPTH)
    throw scanner.error('classes are too deeply nested', Pcre2.ERROR_ECLASS_NEST_TOO_DEEP, start);
  const negated = scanner.eat('^');
  const contents = endsClass(scanner) ? unionOf([]) : readExpression(scanner, depth);
  if (!negated) return contents;
  if (contents.mayHaveStrings) throw scanner.error('a negated class may not hold strings', 0, start);
  return withoutStrings(invert(contents.characters));
}

/** A class has one kind of operator, and a range is no operand of `--` or `&&`. */
function readExpression(scanner: Scanner, depth: number): Contents {
  const first = readOperand(scanner, depth);
  const operator = ['--', '&&'].find((text) => scanner.sees(text));
  if (operator === undefined) {
    const parts = [readRestOfPart(scanner, first, depth)];
    while (!endsClass(scanner)) parts.push(readRestOfPart(scanner, readOperand(scanner, depth), depth));
    return unionOf(parts);
  }

  let contents = contentsOf(first, scanner);
  while (!endsClass(scanner)) {
    requireMoreOfClass(scanner);
    if (scanner.sees('&&&') || !scanner.eat(operator)) throw misplacedOperator(scanner);
    const next = contentsOf(readOperand(scanner, depth), scanner);
    contents = operator === '--' ? differenceOf(contents, next) : intersectionOf(contents, next);
  }
  return contents;
}

function readRestOfPart(scanner: Scanner, first: Operand, depth: number): Contents {
  if (scanner.sees('--') || scanner.sees('&&')) throw misplacedOperator(scanner);
  if (!scanner.eat('-')) return contentsOf(first, scanner);
  return withoutStrings(inRanges([checkedRange(scanner, first, readOperand(scanner, depth))], scanner));
}

function misplacedOperator(scanner: Scanner): Error {
  const reason = 'a class with -- or && must have that operator between all its operands';
  return scanner.error(reason, Pcre2.ERROR_ECLASS_MIXED_OPERATORS);
}

function readOperand(scanner: Scanner, depth: number): Operand {
  if (scanner.eat('[')) return readContents(scanner, depth + 1);
  if (scanner.eat('\\q{')) return readStrings(scanner);
  if (scanner.eat('\\')) {
    const characters = readClassEscape(scanner);
    if (characters) return withoutStrings(characters);
    scanner.at--;
  }
  return readCharacter(scanner);
}

function readCharacter(scanner: Scanner): number {
  requireMoreOfClass(scanner);
  if (scanner.eat('\\')) return readCharacterEscape(scanner, true);
  const isDoubled = scanner.seesOneOf(RESERVED_WHEN_DOUBLED) && scanner.peek(1) === scanner.peek();
  if (isDoubled || scanner.seesOneOf('()[]{}/-|')) {
    throw scanner.error(`${scanner.peek()} must be escaped here under the v flag`, 0);
  }
  return scanner.takeCharacter();
}

/** From just after `\q{`. */
function readStrings(scanner: Scanner): Contents {
  const parts: Contents[] = [];
  do {
    const string: number[] = [];
    while (!scanner.seesOneOf('|}')) string.push(readCharacter(scanner));
    parts.push(string.length === 1 ? contentsOf(string[0], scanner) : oneString(string, scanner));
  } while (scanner.eat('|'));
  scanner.at++;
  return unionOf(parts);
}

function oneString(string: readonly number[], scanner: Scanner): Contents {
  const folded = scanner.has(Pcre2.CASELESS) ? string.map((c) => caseVariants(c, true)[0]) : string;
  return { characters: unite([]), strings: new Map([[folded.join(), string]]), mayHaveStrings: true };
}

function withoutStrings(characters: Characters): Contents {
  return { characters, strings: NO_STRINGS, mayHaveStrings: false };
}

function contentsOf(operand: Operand, scanner: Scanner): Contents {
  return typeof operand === 'number' ? withoutStrings(literal(operand, scanner)) : operand;
}

function unionOf(parts: readonly Contents[]): Contents {
  return {
    characters: unite(parts.map((part) => part.characters)),
    strings: new Map(parts.flatMap((part) => [...part.strings])),
    mayHaveStrings: parts.some((part) => part.mayHaveStrings),
  };
}

function intersectionOf(a: Contents, b: Contents): Contents {
  return {
    characters: plain(a.characters.set.intersect(b.characters.set)),
    strings: new Map([...a.strings].filter(([key]) => b.strings.has(key))),
    mayHaveStrings: a.mayHaveStrings && b.mayHaveStrings,
  };
}

function differenceOf(a: Contents, b: Contents): Contents {
  return {
    characters: plain(a.characters.set.minus(b.characters.set)),
    strings: new Map([...a.strings].filter(([key]) => !b.strings.has(key))),
    mayHaveStrings: a.mayHaveStrings,
  };
}
