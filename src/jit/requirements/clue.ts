// Chooses a text for the host's `indexOf` to find, which spares reading what lies between its occurrences.
import { ANY_UNIT, roughSetOf } from '../../core/rough-set.js';
import { CharSet } from '../../unicode/char-set.js';
import { frequency, INDEPENDENCE } from '../analysis/frequency.js';
import { type Length, lengthOf } from '../analysis/length.js';
import { bounded, type Clue, UNBOUNDED } from '../traits.js';
import { BACKWARD, type Node, type Tree } from '../tree.js';
import { alphabetOf, spine } from './approach.js';

/** The host's search can be quadratic in the length of what it looks for. */
const MAX_LENGTH = 16;
/** The items of a pattern that are looked through. */
const MAX_ITEMS = 200;
/** A find costs as much as this many stops at a text's first character. */
const FIND_COST = 6;
/** Beyond this many stops for each unit of a subject, looking costs more than searching does. */
const MOST_COST = 0.2;
/** What each further text adds to that, in a line. */
const LOOK_COST = 0.007;
const MAX_TEXTS = 4;

/** The items that every match passes, each with the units from the match's start to it. */
interface Placed {
  readonly node: Node;
  readonly distance: Length;
}

export function findClue({ root, utf }: Tree): Clue | undefined {
  const items = spine(root).slice(0, MAX_ITEMS);
  const placed = place(items, { min: 0, max: 0 }, utf);
  const rows = [placed, ...placed.map(({ node, distance }) => lookedAt(node, distance, utf))];
  let best: { row: readonly Placed[]; at: number; texts: string[]; cost: number } | undefined;
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) {
      const texts = textsAt(row, at);
      const cost = texts.reduce((sum, text) => sum + LOOK_COST + costOf(text), -LOOK_COST);
      if (cost < (best?.cost ?? MOST_COST)) best = { row, at, texts, cost };
    }
  }
  if (best === undefined) return undefined;

  const { row, at, texts } = best;
  const { min, max } = row[at].distance;
  const between = CharSet.unionOf(items.slice(0, at).map(alphabetOf));
  return {
    texts,
    stops: texts.reduce((sum, text) => sum + shareOf(text, 0), 0),
    least: bounded(min),
    most: bounded(max),
    shortest: bounded(lengthOf(root).min),
    between: row === placed ? roughSetOf(between.edges) : ANY_UNIT,
  };
}

function place(items: readonly Node[], start: Length, utf: boolean): Placed[] {
  let distance = start;
  return items.map((node) => {
    const placed = { node, distance };
    const { min, max } = unitsOf(node, utf);
    distance = { min: distance.min + min, max: distance.max + max };
    return placed;
  });
}

function unitsOf(node: Node, utf: boolean): Length {
  const { min, max } = lengthOf(node);
  return { min, max: utf && alphabetOf(node).max > 0xffff ? 2 * max : max };
}

/** The items of a lookbehind that lie a bounded way back. */
function lookedAt(node: Node, end: Length, utf: boolean): Placed[] {
  if (node.kind !== 'look' || node.negated || node.direction !== BACKWARD) return [];
  let distance = end;
  const placed = spine(node.body)
    .slice(-MAX_ITEMS)
    .reverse()
    .map((item) => {
      const { min, max } = unitsOf(item, utf);
      distance = { min: distance.min - max, max: distance.max - min };
      return { node: item, distance };
    });
  return placed.filter(({ distance: { min } }) => min > -UNBOUNDED).reverse();
}

/** The text that begins at an item, or that of each of its few branches. */
function textsAt(row: readonly Placed[], at: number): string[] {
  const { node } = row[at];
  return node.kind === 'alternation' && node.branches.length <= MAX_TEXTS
    ? node.branches.map((branch) => leadingText(spine(branch)))
    : [leadingText(row.slice(at, at + MAX_LENGTH).map((item) => item.node))];
}

/** Surrogates and U+FFFD are not in a string as they are to a pattern. */
function leadingText(items: readonly Node[]): string {
  let text = '';
  for (const node of items.slice(0, MAX_LENGTH)) {
    if (node.kind !== 'set' || node.set.size !== 1 || node.set.max >= 0xd800) break;
    text += String.fromCharCode(node.set.max);
  }
  return text;
}

/** The host stops at each occurrence of the first character. */
function costOf(text: string): number {
  if (text === '') return Infinity;
  const stops = shareOf(text, 0);
  let finds = stops;
  for (let i = 1; i < text.length; i++) finds *= shareOf(text, i) ** INDEPENDENCE;
  return stops + FIND_COST * finds;
}

function shareOf(text: string, index: number): number {
  return frequency(CharSet.of(text.charCodeAt(index)));
}
