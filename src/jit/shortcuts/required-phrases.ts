// A phrase is a row of sets, as `[Ee][Rr][Rr]` or `\d\d:\d\d`. Unlike a plain text, it has no search in the host.
import { frequency, INDEPENDENCE } from '../analysis/frequency.js';
import { lengthOf } from '../analysis/length.js';
import { requiredBody } from '../analysis/walk.js';
import { CharSet } from '../../unicode/char-set.js';
import type { Node } from '../tree.js';
import { SEARCH_COST } from './payoff.js';

export type Phrase = readonly CharSet[];

/** Phrases of one length, of which a subject must hold one. */
export interface Phrases {
  readonly phrases: readonly Phrase[];
  /** Roughly the nanoseconds that looking for them takes for each character. */
  readonly unitCost: number;
  /** The same for a typical line, with the search that a find leads to. */
  readonly cost: number;
}

/** The search has a bit for each set, in one small integer. */
const MAX_SETS = 30;
const MIN_LENGTH = 3;
const MAX_PHRASES = MAX_SETS / MIN_LENGTH;
const MAX_PLACES = 32;

const TYPICAL_LINE = 60;
/** Of reading a character, and of finding that it stands in a phrase. */
const READ_COST = 2.5;
const HIT_COST = 10;

export function requiredPhrases(node: Node): Phrases | undefined {
  switch (node.kind) {
    case 'sequence':
      return node.items
        .slice(0, MAX_PLACES)
        .flatMap((item, i) => [rated(spell(node.items.slice(i, i + MAX_SETS))), requiredPhrases(item)])
        .reduce(cheaper, undefined);
    case 'alternation': {
      if (node.branches.length > MAX_PHRASES) return undefined;
      const parts = node.branches.map((branch) => requiredPhrases(branch)?.phrases ?? [[]]);
      return rated(parts.flat());
    }
    default: {
      const body = requiredBody(node);
      const ofCopies = node.kind === 'repeat' ? rated(spell([node])) : undefined;
      return body && cheaper(ofCopies, requiredPhrases(body));
    }
  }
}

function cheaper(a: Phrases | undefined, b: Phrases | undefined): Phrases | undefined {
  return b !== undefined && (a === undefined || b.cost < a.cost) ? b : a;
}

/**
 * Whatever matches `items` after `begun` begins with one of these.
 * @param room How many phrases there may be.
 */
function spell(items: readonly Node[], begun: Phrase = [], room = MAX_PHRASES): Phrase[] {
  const [node, ...rest] = items;
  if (items.length === 0 || begun.length === MAX_SETS) return [begun];
  const goOn = (first: readonly Node[]): Phrase[] =>
    spell([...first, ...rest].slice(0, 2 * MAX_SETS), begun, room);
  switch (node.kind) {
    case 'set':
      // A lone surrogate in the subject can match U+FFFD, and a pair takes two places.
      return node.set.max < 0xd800 ? spell(rest, [...begun, node.set], room) : [begun];
    case 'sequence':
      return goOn(node.items);
    case 'capture':
    case 'atomic':
      return goOn([node.body]);
    case 'anchor':
    case 'boundary':
    case 'look':
      return goOn([]);
    case 'repeat': {
      if (lengthOf(node.body).min === 0) return [begun];
      const copies = new Array<Node>(Math.min(node.min, MAX_SETS)).fill(node.body);
      return node.min === node.max && node.min <= MAX_SETS ? goOn(copies) : spell(copies, begun, room);
    }
    case 'alternation': {
      const share = Math.floor(room / node.branches.length);
      return share === 0
        ? [begun]
        : node.branches.flatMap((branch) => spell([branch, ...rest], begun, share));
    }
    default:
      return [begun];
  }
}

/** Cuts the phrases to one length. */
function rated(whole: readonly Phrase[]): Phrases | undefined {
  const length = Math.min(Math.floor(MAX_SETS / whole.length), ...whole.map((phrase) => phrase.length));
  if (whole.length === 0 || length < MIN_LENGTH) return undefined;
  const phrases = whole.map((phrase) => phrase.slice(0, length));
  const hits = frequency(CharSet.unionOf(phrases.flat()));
  const unitCost = (READ_COST + HIT_COST * hits) / (length - hits);
  const finds = phrases.map(chanceOf).reduce((sum, chance) => sum + chance);
  return {
    phrases,
    unitCost,
    cost: TYPICAL_LINE * unitCost + SEARCH_COST * Math.min(1, TYPICAL_LINE * finds),
  };
}

function chanceOf(phrase: Phrase): number {
  return phrase.map(frequency).reduce((all, share) => all * share ** INDEPENDENCE);
}
