// Turns requirements into what one kind of search can look for: a few texts, phrases, or folded literals.
import type { Requirement } from './requirements.js';
import type { Silhouette } from './tracer.js';

/** Something that a subject must hold. Of two, the cheaper is the better to look for. */
export interface Clue {
  readonly cost: number;
}

export interface ClueReader<Kind extends Clue> {
  /** Clues that all hold where the silhouette does. */
  read(silhouette: Silhouette): Kind[];
  /** One that holds if any of these does, unless that is too much to look for. */
  anyOf(clues: readonly Kind[]): Kind | undefined;
}

const byCost = (a: Clue, b: Clue): number => a.cost - b.cost;

/** Clues that all hold where the requirements are met, the cheapest first. */
export function cluesOf<Kind extends Clue>(
  requirements: readonly Requirement[],
  reader: ClueReader<Kind>,
): Kind[] {
  const clues: Kind[] = [];
  for (const requirement of requirements)
    for (const clue of cluesOfOne(requirement, reader)) clues.push(clue);
  return clues.sort(byCost);
}

export function cluesOfOne<Kind extends Clue>(requirement: Requirement, reader: ClueReader<Kind>): Kind[] {
  if ('branches' in requirement) {
    return cluesOfAny(requirement.branches, (branch) => cluesOf(branch, reader), reader);
  }
  const { silhouettes } = requirement;
  if (silhouettes.length === 1) return reader.read(silhouettes[0]);
  const read = (silhouette: Silhouette): Kind[] => reader.read(silhouette).sort(byCost);
  const apart = cluesOfAny(silhouettes, read, reader);
  const shared = read(
    silhouettes[0].map((set, i) => (silhouettes.every((each) => each[i] === set) ? set : undefined)),
  );
  return apart.length > 0 && (shared.length === 0 || apart[0].cost < shared[0].cost) ? apart : shared;
}

/** Any one clue from each branch makes a clue: `ab.*cd|ef` needs `ab` or `ef`, and `cd` or `ef`. */
function cluesOfAny<Branch, Kind extends Clue>(
  branches: readonly Branch[],
  read: (branch: Branch) => Kind[],
  reader: ClueReader<Kind>,
): Kind[] {
  if (branches.length === 1) return read(branches[0]);
  const best: Kind[] = [];
  const secondBest: Kind[] = [];
  let differ = false;
  for (const branch of branches) {
    const clues = read(branch);
    if (clues.length === 0) return [];
    best.push(clues[0]);
    secondBest.push(clues.at(1) ?? clues[0]);
    differ ||= clues.length > 1;
  }
  return [reader.anyOf(best), differ ? reader.anyOf(secondBest) : undefined].filter(
    (clue) => clue !== undefined,
  );
}
