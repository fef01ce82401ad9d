// Chooses a text for the host's `indexOf` to find, which spares reading what lies between its occurrences.
import { ANY_UNIT, roughSetOf } from '../../core/rough-set.js';
import { CharSet } from '../../unicode/char-set.js';
import { frequency, INDEPENDENCE } from '../analysis/frequency.js';
import { type Length, lengthOf } from '../analysis/length.js';
import { bounded, type Clue, UNBOUNDED } from '../traits.js';
import { BACKWARD, type Direction, FORWARD, inReadingOrder, type Node, type Tree } from '../tree.js';
import { isWide } from '../utf16.js';
import { alphabetOf, spine } from './approach.js';

/** The host's search can be quadratic in the length of what it looks for. */
const MAX_LENGTH = 16;
/** The items that are looked through: of a pattern, and of any one row in it. */
const MAX_ITEMS = 400;
const MAX_ROW = 200;
/** A find costs as much as this many stops at a text's first character. */
const FIND_COST = 6;
/** Beyond this many stops for each unit of a subject, looking costs more than searching does. */
const MOST_COST = 0.2;
/** What each further text adds to that, in a line. */
const LOOK_COST = 0.007;
const MAX_TEXTS = 4;

/** A place that a match passes or looks at. */
interface Place {
  /** The units from the match's start to it. */
  readonly distance: Length;
  /** What reads those units, unless a lookbehind leads there. */
  readonly approach: readonly Node[] | undefined;
}

/** Texts of which one must stand at a place. */
interface Candidate extends Place {
  readonly texts: readonly string[];
  readonly cost: number;
}

/** @param isBare Whether a match has no groups, and no option of the pattern can forbid it. */
export function findClue({ root, utf }: Tree, isBare: boolean): Clue | undefined {
  const start = { distance: { min: 0, max: 0 }, approach: [] };
  const best = new Finder(utf).cheapestIn(root, start, FORWARD);
  if (best === undefined) return undefined;
  const { texts, distance, approach } = best;
  return {
    texts,
    stops: texts.reduce((sum, text) => sum + shareOf(text, 0), 0),
    least: bounded(distance.min),
    most: bounded(distance.max),
    shortest: bounded(lengthOf(root).min),
    between: approach ? roughSetOf(CharSet.unionOf(approach.map(alphabetOf)).edges) : ANY_UNIT,
    wholeText: isBare ? wholeTextOf(spine(root)) : undefined,
  };
}

class Finder {
  private itemsLeft = MAX_ITEMS;

  constructor(private readonly utf: boolean) {}

  /** @param place Where reading the node begins. */
  cheapestIn(node: Node, place: Place, direction: Direction): Candidate | undefined {
    if (this.itemsLeft === 0) return undefined;
    const read = inReadingOrder(spine(node), direction).slice(0, Math.min(this.itemsLeft, MAX_ROW));
    this.itemsLeft -= read.length;
    const items = inReadingOrder(read, direction);
    const distances = inReadingOrder(this.distancesOf(read, place.distance, direction), direction);
    let best: Candidate | undefined;
    for (const [at, distance] of distances.entries()) {
      if (distance.min <= -UNBOUNDED) continue;
      const approach = direction === FORWARD ? place.approach?.concat(items.slice(0, at)) : undefined;
      const text = leadingText(items.slice(at, at + MAX_LENGTH));
      const candidate = text
        ? { texts: [text], cost: costOf([text]), distance, approach }
        : this.cheapestWithin(items[at], { distance, approach });
      if (candidate && candidate.cost < (best?.cost ?? MOST_COST)) best = candidate;
    }
    return best;
  }

  private cheapestWithin(node: Node, place: Place): Candidate | undefined {
    if (node.kind === 'look' && !node.negated) return this.cheapestIn(node.body, place, node.direction);
    if (node.kind !== 'alternation' || node.branches.length > MAX_TEXTS) return undefined;
    const candidates = node.branches.map((branch) => this.cheapestIn(branch, place, FORWARD));
    return candidates.every((each) => each !== undefined) ? anyOf(candidates) : undefined;
  }

  /** From the match's start to the left end of each item, in the order in which they are read. */
  private distancesOf(items: readonly Node[], start: Length, direction: Direction): Length[] {
    let distance = start;
    return items.map((item) => {
      const { min, max: characters } = lengthOf(item);
      const max = this.utf && isWide(alphabetOf(item)) ? 2 * characters : characters;
      const before = distance;
      if (direction === BACKWARD) return (distance = { min: before.min - max, max: before.max - min });
      distance = { min: before.min + min, max: before.max + max };
      return before;
    });
  }
}

function anyOf(candidates: readonly Candidate[]): Candidate | undefined {
  const texts = [...new Set(candidates.flatMap((each) => each.texts))];
  if (texts.length > MAX_TEXTS) return undefined;
  const approaches = candidates.map(({ approach }) => approach);
  return {
    texts,
    cost: costOf(texts),
    distance: {
      min: Math.min(...candidates.map(({ distance }) => distance.min)),
      max: Math.max(...candidates.map(({ distance }) => distance.max)),
    },
    approach: approaches.every((each) => each !== undefined) ? approaches.flat() : undefined,
  };
}

/** Surrogates and U+FFFD are not in a string as they are to a pattern. */
function leadingText(items: readonly Node[]): string {
  let text = '';
  for (const node of items) {
    if (node.kind !== 'set' || node.set.size !== 1 || node.set.max >= 0xd800) break;
    text += String.fromCharCode(node.set.max);
  }
  return text;
}

function wholeTextOf(items: readonly Node[]): string | undefined {
  const text = leadingText(items.slice(0, MAX_ROW));
  return text.length === items.length ? text : undefined;
}

function costOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + LOOK_COST + costOfLook(text), -LOOK_COST);
}

/** The host stops at each occurrence of the first character. */
function costOfLook(text: string): number {
  const stops = shareOf(text, 0);
  let finds = stops;
  for (let i = 1; i < text.length; i++) finds *= shareOf(text, i) ** INDEPENDENCE;
  return stops + FIND_COST * finds;
}

function shareOf(text: string, index: number): number {
  return frequency(CharSet.of(text.charCodeAt(index)));
}
