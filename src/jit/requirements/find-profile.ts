import { mayBeginEarlier } from '../../core/compile.js';
import { PatternFlag, Pcre2, Uses } from '../../core/constants.js';
import { ANY_UNIT, roughSetOf } from '../../core/rough-set.js';
import { UNITS } from '../../unicode/ranges.js';
import { frequency } from '../analysis/frequency.js';
import { lengthOf } from '../analysis/length.js';
import { anywhere, contains, some } from '../analysis/walk.js';
import {
  evidentHabit,
  type Guide,
  Habit,
  type Keeping,
  NO_PROFILE,
  type Opening,
  type Profile,
} from '../profile.js';
import { type Approach, UNBOUNDED } from '../traits.js';
import { BACKWARD, EMPTY, type Node, sequence, type Tree } from '../tree.js';
import type { Compiled } from '../tree-of.js';
import { alphabetOf, approachOver, spine, type Stretch } from './approach.js';
import { clausesOfOne } from './clauses.js';
import { type Clause, LiteralReader } from './literals.js';
import { type Requirement, requirementsOf } from './requirements.js';
import { mergeSilhouettes, REACH, silhouettesAt } from './silhouettes.js';

const MAX_CLAUSES = 8;
const MAX_CHARACTER_UNITS = 4;

export function findProfile(compiled: Compiled, tree: Tree): Profile {
  const { flags, options } = compiled.facts;
  // (*ACCEPT) makes all that follows it optional.
  if (flags & PatternFlag.HASACCEPT) return NO_PROFILE;

  const reader = new LiteralReader(compiled.readsUtf8);
  const placed: Placed[] = [];
  for (const requirement of requirementsOf(tree.root, tree.utf)) {
    for (const clause of clausesOfOne(requirement, reader)) placed.push({ clause, requirement });
  }
  const best = placed.sort((a, b) => a.clause.cost - b.clause.cost).slice(0, MAX_CLAUSES);
  const habit = evidentHabit(compiled) ?? habitOf(compiled, tree);
  const triesEverywhere = habit === Habit.ROAMING || (habit === Habit.STEADY && !(options & Pcre2.ANCHORED));
  return {
    clauses: best.map(({ clause }) => clause.literals),
    habit,
    guide: triesEverywhere ? guideAmong(best, spine(tree.root)) : undefined,
    keeping: flags & PatternFlag.HASBSK ? keepingOf(tree) : undefined,
  };
}

export function findOpening({ root, utf }: Tree): Opening {
  const silhouette = mergeSilhouettes(
    silhouettesAt(EMPTY, contains(root, 'keep') ? sequence(keptOf(spine(root))) : root, utf),
  );
  return silhouette.slice(REACH - 1, REACH + 3).map((units) => (units ? roughSetOf(units.edges) : ANY_UNIT));
}

interface Placed {
  readonly clause: Clause;
  readonly requirement: Requirement;
}

function habitOf({ facts, readsUtf8 }: Compiled, tree: Tree): Habit {
  const { flags, features, options } = facts;
  const keeps = (flags & PatternFlag.HASBSK) !== 0;
  const seesSearchStart = (features & Uses.SEARCH_ANCHOR) !== 0;
  const isErratic =
    options & Pcre2.FIRSTLINE ||
    features & Uses.OMITTED_ALTERNATION ||
    (features & Uses.VERB && anywhere(tree, ({ kind }) => kind === 'verb')) ||
    (seesSearchStart && anywhere(tree, goesBack)) ||
    mayBeginEarlier(facts) ||
    (keeps && tree.subroutines.length > 0);
  if (isErratic) return Habit.ERRATIC;
  if (options & Pcre2.ANCHORED) return Habit.STEADY;
  // A search skips the LF of a CR LF, and can find an empty match at a byte of invalid UTF-8.
  const picksItsAttempts = tree.newline.pair || (readsUtf8 && lengthOf(tree.root).min === 0);
  if (seesSearchStart || picksItsAttempts || flags & PatternFlag.NE_ATST_SET) return Habit.SEARCHING;
  return keeps ? Habit.STEADY : Habit.ROAMING;
}

/** Whether a `\G` in the node can stand before the start of its attempt. */
function goesBack(node: Node): boolean {
  const isBehind =
    node.kind === 'behind' || node.kind === 'scan' || (node.kind === 'look' && node.direction === BACKWARD);
  return (
    isBehind &&
    some(node, (inner) => inner.kind === 'call' || (inner.kind === 'anchor' && inner.at === 'searchStart'))
  );
}

/** The rarest clause whose literals are in the text that a match consumes. */
function guideAmong(placed: readonly Placed[], items: readonly Node[]): Guide | undefined {
  const index = placed.findIndex(
    ({ requirement }) => 'silhouettes' in requirement || !contains(items[requirement.place], 'look'),
  );
  if (index < 0) return undefined;
  const { clause, requirement } = placed[index];
  const before = items.slice(0, requirement.place);
  const least = lengthOf(sequence(before)).min;
  if ('branches' in requirement) {
    return {
      clause: index,
      approach: roughly(approachOver([...before, items[requirement.place]])),
      least: least + 1,
    };
  }
  const lead = { units: UNITS, max: clause.furthest };
  return { clause: index, approach: roughly([lead, ...approachOver(before)]), least: least + clause.nearest };
}

function keepingOf(tree: Tree): Keeping {
  const items = spine(tree.root);
  const last = items.findLastIndex((item) => contains(item, 'keep'));
  const [first] = items;
  const isRun =
    last === 1 &&
    items[last].kind === 'keep' &&
    first.kind === 'repeat' &&
    first.body.kind === 'set' &&
    first.max === Infinity &&
    !anywhere(tree, ({ kind }) => kind === 'reference' || kind === 'scan' || kind === 'conditional');
  return {
    unkept: roughly(approachOver(items.slice(0, last + 1))),
    run: isRun ? MAX_CHARACTER_UNITS * first.min : undefined,
    landmark: landmarkAmong(keptOf(items)),
  };
}

/** The items from the index of a match on, or none if that has no fixed place among them. */
function keptOf(items: readonly Node[]): Node[] {
  const last = items.findLastIndex((item) => contains(item, 'keep'));
  return items.at(last)?.kind === 'keep' ? items.slice(last + 1) : [];
}

function landmarkAmong(items: readonly Node[]): Keeping['landmark'] {
  const shares = items.map((item) => (lengthOf(item).min > 0 ? frequency(alphabetOf(item)) : Infinity));
  const place = shares.reduce((best, share, i) => (share < (shares[best] ?? Infinity) ? i : best), -1);
  if (place < 0) return undefined;
  return {
    units: roughSetOf(alphabetOf(items[place]).edges),
    approach: roughly(approachOver(items.slice(0, place))),
  };
}

function roughly(stretches: readonly Stretch[]): Approach {
  return stretches.map(({ units, max }) => ({
    units: roughSetOf(units.edges),
    max: Math.min(max, UNBOUNDED),
  }));
}
