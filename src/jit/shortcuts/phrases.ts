// A phrase is a row of sets, as `[Ee][Rr][Rr]` or `\d\d:\d\d`. Unlike a plain text, it has no search in the host.
import { frequency, INDEPENDENCE } from '../analysis/frequency.js';
import { CharSet } from '../../unicode/char-set.js';
import { type ClueReader, cluesOf } from '../requirements/clues.js';
import type { Requirement } from '../requirements/requirements.js';
import type { Silhouette } from '../requirements/tracer.js';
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

const TYPICAL_LINE = 60;
/** Of reading a character, and of finding that it stands in a phrase. */
const READ_COST = 2.5;
const HIT_COST = 10;

/** A set with a larger share of a text makes the search read more than it lets it skip. */
const COMMON = 0.1;

/** The phrases that are the cheapest to look for. */
export function bestPhrases(requirements: readonly Requirement[]): Phrases | undefined {
  return cluesOf(requirements, READER).at(0);
}

const READER: ClueReader<Phrases> = {
  read: (silhouette) =>
    phrasesIn(silhouette)
      .map((phrase) => rated([phrase]))
      .filter((clue) => clue !== undefined),
  anyOf: (clues) =>
    clues.length > 2 * MAX_PHRASES
      ? undefined
      : rated(clues.flatMap(({ phrases }) => phrases).filter(isFirstOfItsKind)),
};

/** Each run of known units, and its rest after each stretch of common ones. */
function phrasesIn(silhouette: Silhouette): Phrase[] {
  const phrases: CharSet[][] = [];
  let open: CharSet[][] = [];
  let wasCommon = false;
  for (const set of silhouette) {
    // A lone surrogate in the subject can match U+FFFD.
    if (set === undefined || set.max >= 0xd800) {
      open = [];
      continue;
    }
    const isCommon = frequency(set) > COMMON;
    if (open.length === 0 || (wasCommon && !isCommon)) phrases.push((open[open.length] = []));
    for (const phrase of open) phrase.push(set);
    wasCommon = isCommon;
  }
  return phrases;
}

function isFirstOfItsKind(phrase: Phrase, index: number, all: readonly Phrase[]): boolean {
  const isSame = (other: Phrase): boolean =>
    other.length === phrase.length && other.every((set, i) => set === phrase[i]);
  return all.findIndex(isSame) === index;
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
