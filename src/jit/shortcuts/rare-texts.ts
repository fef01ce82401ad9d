import { CharSet } from '../../unicode/char-set.js';
import { frequency } from '../analysis/frequency.js';
import { type Clue, type ClueReader, cluesOf } from '../requirements/clues.js';
import type { Requirement } from '../requirements/requirements.js';
import type { Silhouette } from '../requirements/tracer.js';

/** Looking for a text costs a tenth of a short search, so few are looked for. */
const MAX_TEXTS = 4;
const MAX_LENGTH = 6;
/** The host stops at each occurrence of a text's first character, so that one must be rare. */
const RARE = 0.02;

/** Its cost is in looks for one text that is nowhere. */
interface Texts extends Clue {
  readonly texts: readonly string[];
}

/** A few texts, of which a subject must hold one. None if there are no such, or none rare. */
export function rareTexts(requirements: readonly Requirement[]): readonly string[] {
  return cluesOf(requirements, READER).at(0)?.texts ?? [];
}

const READER: ClueReader<Texts> = {
  read: (silhouette) =>
    silhouette.map((_, start) => startingAt(silhouette, start)).filter((clue) => clue !== undefined),
  anyOf: (clues) => rated([...new Set(clues.flatMap(({ texts }) => texts))]),
};

/** A lone surrogate in the subject can match U+FFFD, so such characters are left out. */
function hasAtMost(set: CharSet | undefined, most: number): set is CharSet {
  return set !== undefined && !set.isEmpty && set.max < 0xd800 && set.size <= most;
}

function startingAt(silhouette: Silhouette, start: number): Texts | undefined {
  const first = silhouette[start];
  if (!hasAtMost(first, MAX_TEXTS) || frequency(first) > RARE * first.size) return undefined;
  let rest = '';
  for (const set of silhouette.slice(start + 1, start + MAX_LENGTH)) {
    if (!hasAtMost(set, 1)) break;
    rest += String.fromCharCode(set.max);
  }
  return rated(first.members().map((unit) => String.fromCharCode(unit) + rest));
}

function rated(texts: readonly string[]): Texts | undefined {
  if (texts.length > MAX_TEXTS) return undefined;
  let cost = 0;
  for (const text of texts) {
    const stops = shareOf(text.charCodeAt(0));
    if (stops > RARE) return undefined;
    let finds = stops;
    for (let i = 1; i < text.length; i++) finds *= shareOf(text.charCodeAt(i));
    // In a line of 100 characters: the look, the stops on the way, and the search that a find leads to.
    cost += 1 + 100 * stops + 1000 * finds;
  }
  return { texts, cost };
}

const shareOf = (unit: number): number => frequency(CharSet.range(unit, unit));
