// Turns requirements into clauses of literals.
import type { Clause, LiteralReader } from './literals.js';
import type { Requirement } from './requirements.js';
import type { Silhouette } from './tracer.js';

const byCost = (a: Clause, b: Clause): number => a.cost - b.cost;

/** Clauses that all hold where the requirements are met, the cheapest first. */
function clausesOf(requirements: readonly Requirement[], reader: LiteralReader): Clause[] {
  const clauses: Clause[] = [];
  for (const requirement of requirements)
    for (const clause of clausesOfOne(requirement, reader)) clauses.push(clause);
  return clauses.sort(byCost);
}

export function clausesOfOne(requirement: Requirement, reader: LiteralReader): Clause[] {
  if ('branches' in requirement) {
    return clausesOfAny(requirement.branches, (branch) => clausesOf(branch, reader), reader);
  }
  const { silhouettes } = requirement;
  if (silhouettes.length === 1) return reader.read(silhouettes[0]);
  const read = (silhouette: Silhouette): Clause[] => reader.read(silhouette).sort(byCost);
  const apart = clausesOfAny(silhouettes, read, reader);
  const shared = read(
    silhouettes[0].map((set, i) => (silhouettes.every((each) => each[i] === set) ? set : undefined)),
  );
  return apart.length > 0 && (shared.length === 0 || apart[0].cost < shared[0].cost) ? apart : shared;
}

/** Any one clause from each branch makes a clause: `ab.*cd|ef` needs `ab` or `ef`, and `cd` or `ef`. */
function clausesOfAny<Branch>(
  branches: readonly Branch[],
  read: (branch: Branch) => Clause[],
  reader: LiteralReader,
): Clause[] {
  if (branches.length === 1) return read(branches[0]);
  const best: Clause[] = [];
  const secondBest: Clause[] = [];
  let differ = false;
  for (const branch of branches) {
    const clauses = read(branch);
    if (clauses.length === 0) return [];
    best.push(clauses[0]);
    secondBest.push(clauses.at(1) ?? clauses[0]);
    differ ||= clauses.length > 1;
  }
  return differ ? [reader.anyOf(best), reader.anyOf(secondBest)] : [reader.anyOf(best)];
}
