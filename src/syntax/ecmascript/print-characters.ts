import { CharSet, type Range } from '../../unicode/char-set.js';
import { ASTRAL, CHARACTERS, LEADS, SURROGATES, TRAILS, UNITS } from '../../unicode/ranges.js';
import { type Characters, DIGIT, WORD } from './characters.js';

/**
 * How PCRE2 is to see the subject. Its UTF mode finds U+FFFD in place of a lone surrogate, so a pattern of code
 * points that can tell the two apart runs on code units, with its surrogate pairs spelled out.
 */
export type Encoding = 'units' | 'utf' | 'spelled pairs';

const LEAD = String.raw`[\x{d800}-\x{dbff}]`;
const TRAIL = String.raw`[\x{dc00}-\x{dfff}]`;
export const NOT_INSIDE_PAIR = `(?!${TRAIL}(?<=${LEAD}.))`;

const REPLACEMENT = 0xfffd;
const METACHARACTERS = '\\^$.*+?()[]{}|-:=';

export function tellsSurrogatesApart({ set }: Characters): boolean {
  if (set.max < 0xd800) return false;
  return set.has(REPLACEMENT) ? !SURROGATES.isSubsetOf(set) : SURROGATES.overlaps(set);
}

const printed: Record<Encoding, WeakMap<Characters, string>> = {
  units: new WeakMap(),
  utf: new WeakMap(),
  'spelled pairs': new WeakMap(),
};

/** One item of PCRE2's syntax. It is matched with regard to case, and with `.` for any character. */
export function printCharacters(characters: Characters, encoding: Encoding): string {
  let text = printed[encoding].get(characters);
  if (text === undefined) printed[encoding].set(characters, (text = printAnew(characters, encoding)));
  return text;
}

function printAnew(characters: Characters, encoding: Encoding): string {
  const { set, named } = characters;
  if (encoding === 'units') return printSet(set, UNITS);
  if (encoding === 'spelled pairs') return printWithPairs(set);
  return named.length === 0 ? printSet(set, UTF_CHARACTERS) : printWithNames(characters);
}

const UTF_CHARACTERS = CHARACTERS.minus(SURROGATES);

/** PCRE2 takes a class such as `[Aa]` for a caseless literal, so that costs no more than its own `i`. */
function printSet(set: CharSet, all: CharSet): string {
  const isNegated = set.has(all.max);
  const listed = isNegated ? all.minus(set) : set.max < 0xd800 ? set : set.intersect(all);
  if (!isNegated && listed.edges[0] === listed.max) return printCharacter(listed.max);
  if (isNegated && listed.isEmpty) return '.';
  if (listed.equals(DIGIT)) return isNegated ? '\\D' : '\\d';
  if (listed.equals(WORD)) return isNegated ? '\\W' : '\\w';
  return `[${isNegated ? '^' : ''}${printRanges(listed)}]`;
}

function printWithNames({ set, named, isInverted }: Characters): string {
  const listed = isInverted ? UTF_CHARACTERS.minus(set) : set.minus(SURROGATES);
  const rest = named.reduce((left, property) => left.minus(property.set), listed);
  const items = named.map(({ name }) => `\\p{${name}}`).join('') + printRanges(rest);
  return named.length === 1 && rest.isEmpty && !isInverted ? items : `[${isInverted ? '^' : ''}${items}]`;
}

/** No two of the alternatives can match at the same place, in either direction. */
function printWithPairs(set: CharSet): string {
  const [leads, trails] = [set.intersect(LEADS), set.intersect(TRAILS)];
  const single = printSet(set.intersect(UNITS).minus(SURROGATES), UNITS);
  const others = pairsOf(set.intersect(ASTRAL));
  if (!leads.isEmpty) others.push(`${printSet(leads, UNITS)}(?!${TRAIL})`);
  if (!trails.isEmpty) others.push(`(?<!${LEAD})${printSet(trails, UNITS)}`);
  if (others.length === 0) return single;
  return `(?:${single}|(?=[${printRanges(SURROGATES)}])(?:${others.join('|')}))`;
}

/** The lead surrogates that take every trail surrogate share one alternative, and each other has its own. */
function pairsOf(astral: CharSet): string[] {
  const fullLeads: Range[] = [];
  const trailsByLead = new Map<number, Range[]>();
  for (const [first, last] of astral.ranges()) {
    for (let start = first; start <= last;) {
      const lead = 0xd7c0 + (start >> 10);
      const fullCount = start & 0x3ff ? 0 : (last + 1 - start) >> 10;
      const end = fullCount > 0 ? start + (fullCount << 10) - 1 : Math.min(last, start | 0x3ff);
      if (fullCount > 0) fullLeads.push([lead, lead + fullCount - 1]);
      else trailsByLead.set(lead, [...(trailsByLead.get(lead) ?? []), [trailOf(start), trailOf(end)]]);
      start = end + 1;
    }
  }
  const printUnits = (ranges: Range[]): string => printSet(CharSet.fromRanges(ranges), UNITS);
  const pairs = Array.from(trailsByLead, ([lead, trails]) => printCharacter(lead) + printUnits(trails));
  return fullLeads.length > 0 ? [...pairs, printUnits(fullLeads) + TRAIL] : pairs;
}

const trailOf = (character: number): number => 0xdc00 + (character & 0x3ff);

function printRanges({ edges }: CharSet): string {
  let text = '';
  for (let i = 0; i < edges.length; i += 2) {
    const size = edges[i + 1] - edges[i];
    text += printCharacter(edges[i]);
    if (size > 1) text += (size > 2 ? '-' : '') + printCharacter(edges[i + 1] - 1);
  }
  return text;
}

function printCharacter(character: number): string {
  if (character < 0x20 || character > 0x7e) return `\\x{${character.toString(16)}}`;
  const text = String.fromCharCode(character);
  return METACHARACTERS.includes(text) ? `\\${text}` : text;
}
