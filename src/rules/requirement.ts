/** Folded literals, none of them empty, of which a subject must hold at least one. */
export type Clause = readonly string[];

/** Clauses that all hold for any subject that a rule matches. With none, the rule must always be run. */
export type Requirement = readonly Clause[];

/** Beyond this length, a literal that turns up does so because it is meant, not by chance. */
const TELLING_LENGTH = 12;

/** A guess at the share of subjects that hold a literal. Only its order matters. */
export function chanceOf(literal: string): number {
  return 1 / (1 << (2 * Math.min(literal.length, TELLING_LENGTH)));
}

/** The `count` clauses that are least likely to hold by chance. */
export function rarest(clauses: Requirement, count: number): Requirement {
  if (clauses.length <= count) return clauses;
  return clauses
    .map((clause) => ({ clause, chance: clause.reduce((sum, literal) => sum + chanceOf(literal), 0) }))
    .sort((a, b) => a.chance - b.chance)
    .slice(0, count)
    .map(({ clause }) => clause);
}

/** `lists.flat()`, at several times its speed. */
export function joined<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const items = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}
