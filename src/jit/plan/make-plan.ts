import { ANYTHING, EDGE, viable } from '../analysis/first.js';
import { lengthOf } from '../analysis/length.js';
import { isObserved } from '../analysis/observed.js';
import { readsCaptures, uses } from '../analysis/walk.js';
import type { CharSet } from '../../unicode/char-set.js';
import { spine } from '../requirements/approach.js';
import { FORWARD, type Node, type Repeat, type Tree } from '../tree.js';
import { nearUnits } from '../utf16.js';
import { chooseLandmark } from './landmark.js';
import { type Filter, NO_FILTER, type Plan } from './plan.js';

/** What PCRE2 has decided about the start of a match. */
export interface StartRules {
  /** As the core reads them. */
  readonly header: Uint8Array;
  readonly anchored: boolean;
  /** A match must begin in the first line. */
  readonly firstLine: boolean;
  /** The interpreter makes attempts only at the starts of lines. */
  readonly startsLine: boolean;
  /** The interpreter may skip positions at which the pattern could match. The engines must still agree. */
  readonly mayMislead: boolean;
  /** The units at which the interpreter makes an attempt, if it goes by that. */
  readonly firstUnits: CharSet | undefined;
}

const EVERYWHERE: Plan = {
  anchored: false,
  followsPcre2: false,
  asksCore: false,
  filter: NO_FILTER,
  approach: [],
  minApproach: 0,
  tail: Infinity,
  leadingRun: undefined,
};

/** After a failed attempt at a CR, PCRE2 skips the LF of a newline: so there too it matters where attempts are made. */
export function mustFollowPcre2(tree: Tree, rules: StartRules): boolean {
  return isObserved(tree) || rules.firstLine || rules.mayMislead || tree.newline.pair;
}

/** @param scansFar Whether subjects may be long, so that it pays to look for the best landmark. */
export function makePlan(tree: Tree, rules: StartRules, followsPcre2: boolean, scansFar: boolean): Plan {
  if (followsPcre2) return followPcre2(tree, rules);
  if (isAnchored(tree, rules)) return { ...EVERYWHERE, anchored: true };
  const leadingRun = readsCaptures(tree) ? undefined : findLeadingRun(tree.root);
  const landmark = scansFar ? chooseLandmark(tree, leadingRun) : { filter: filterByFirstUnit(tree) };
  return { ...EVERYWHERE, ...landmark, tail: tailOf(tree, rules), leadingRun };
}

function filterByFirstUnit({ root, utf }: Tree): Filter {
  const first = viable(root, FORWARD, ANYTHING);
  return first.has(EDGE) ? NO_FILTER : filterAtStart(nearUnits(first, FORWARD, utf));
}

function filterAtStart(units: CharSet): Filter {
  return { ...NO_FILTER, probes: [{ offset: 0, length: 1, units }] };
}

export function isAnchored({ root }: Tree, rules: StartRules): boolean {
  return rules.anchored || beginsWithAnchor(root);
}

/** Marks, callouts and endless recursion can also tell that an attempt which was bound to fail was not made. */
export function mustAskCore(tree: Tree, { firstLine, startsLine, mayMislead }: StartRules): boolean {
  return firstLine || startsLine || mayMislead || uses(tree, 'mark', 'callout', 'call');
}

function followPcre2(tree: Tree, rules: StartRules): Plan {
  const { anchored, firstLine, firstUnits: units } = rules;
  const filter = units && !firstLine ? filterAtStart(units) : NO_FILTER;
  return { ...EVERYWHERE, anchored, followsPcre2: true, asksCore: mustAskCore(tree, rules), filter };
}

/** An assertion may come before it, as where ECMAScript's `u` keeps a match from starting inside a pair. */
function beginsWithAnchor(node: Node): boolean {
  const first = spine(node).find(({ kind }) => kind !== 'boundary' && kind !== 'look');
  if (first?.kind === 'alternation') return first.branches.every(beginsWithAnchor);
  return first?.kind === 'anchor' && (first.at === 'start' || first.at === 'searchStart');
}

/** An attempt from inside the run could only try again some of the ends that were tried from its start. */
function findLeadingRun(root: Node): Repeat | undefined {
  const first = spine(root).find(({ kind }) => kind !== 'boundary' && kind !== 'anchor' && kind !== 'look');
  return first?.kind === 'repeat' && first.body.kind === 'set' && first.max === Infinity ? first : undefined;
}

/** `\.txt$` can only match near the end, where a newline of one unit may follow it. */
export function tailOf(tree: Tree, rules: StartRules): number {
  if (isAnchored(tree, rules)) return Infinity;
  const { root, utf } = tree;
  const last = spine(root).at(-1);
  if (last?.kind !== 'anchor' || (last.at !== 'end' && last.at !== 'lastLineEnd')) return Infinity;
  return lengthOf(root).max * (utf ? 2 : 1) + 1;
}
