import { ANYTHING, viable } from '../analysis/first.js';
import type { CharSet } from '../../unicode/char-set.js';
import { alternation, type Direction, inReadingOrder, itemsOf, type Node, sequence } from '../tree.js';
import { bottomUp } from './pass.js';

/** How far back a branch looks for others that begin as it does. */
const REACH = 64;
/** `a.|aa.|aaa.|…` would nest as deep as it has branches, and the stages recurse. */
const MAX_FORKS = 24;

/**
 * Tests what branches begin with once: `then|else|this` → `th(?:en|is)|else`. Verbs and callouts cannot tell, as those
 * that are reached are reached in the same order.
 */
export const factorPrefixes = bottomUp((node, direction) =>
  node.kind === 'alternation' ? (factor(node.branches, direction, 0) ?? node) : node,
);

interface Family {
  /** Each branch's items, in reading order. */
  readonly members: (readonly Node[])[];
  readonly first: CharSet;
}

/** Undefined if no branches begin alike. */
function factor(branches: readonly Node[], direction: Direction, forks: number): Node | undefined {
  if (forks === MAX_FORKS) return undefined;
  const families: Family[] = [];
  for (const branch of branches) {
    const items = inReadingOrder(itemsOf(branch), direction);
    const first = viable(branch, direction, ANYTHING);
    // A branch may move ahead of those that cannot match where it does.
    const rival = latestRival(families, first);
    if (rival && isSameTest(rival.members[0].at(0), items.at(0))) rival.members.push(items);
    else families.push({ members: [items], first });
  }
  if (families.length === branches.length) return undefined;
  return alternation(families.map(({ members }) => join(members, direction, forks)));
}

function latestRival(families: readonly Family[], first: CharSet): Family | undefined {
  for (let i = families.length - 1; i >= 0 && i >= families.length - REACH; i--) {
    if (families[i].first.overlaps(first)) return families[i];
  }
  return undefined;
}

function join(members: Family['members'], direction: Direction, forks: number): Node {
  const inPatternOrder = (items: readonly Node[]): Node => sequence(inReadingOrder(items, direction));
  const [eldest] = members;
  if (members.length === 1) return inPatternOrder(eldest);

  let shared = 1;
  while (members.every((items) => isSameTest(items.at(shared), eldest.at(shared)))) shared++;
  const rests = members.map((items) => inPatternOrder(items.slice(shared)));
  return inPatternOrder([
    ...eldest.slice(0, shared),
    factor(rests, direction, forks + 1) ?? alternation(rests),
  ]);
}

/** Only single characters and anchors are shared: anything with a choice in it would be tried in another order. */
function isSameTest(a: Node | undefined, b: Node | undefined): boolean {
  if (a?.kind === 'anchor') return b?.kind === 'anchor' && a.at === b.at && a.heedsOptions === b.heedsOptions;
  return a?.kind === 'set' && b?.kind === 'set' && a.set.equals(b.set);
}
