// What a set knows of a rule without running it.
import { PatternFlag, Pcre2, Uses } from '../core/constants.js';
import { lengthOf } from '../jit/analysis/length.js';
import { anywhere, contains, some } from '../jit/analysis/walk.js';
import { decode } from '../jit/decode/decode.js';
import { approachOver, spine, type Stretch } from '../jit/requirements/approach.js';
import { cluesOfOne } from '../jit/requirements/clues.js';
import { type Requirement, requirementsOf } from '../jit/requirements/requirements.js';
import { BACKWARD, type Node, sequence, type Tree } from '../jit/tree.js';
import type { Program } from '../patterns/program.js';
import type { Matcher } from '../search/matcher.js';
import { UNITS } from '../unicode/ranges.js';
import { type Clause, LiteralReader } from './literals.js';
import type { CompiledRule } from './rule.js';

const MAX_CLAUSES = 8;

/** Where a rule's matches can start. */
export const enum Habit {
  /** Wherever an attempt succeeds, no matter where the search began. So attempts can be made one by one. */
  ROAMING,
  /** Only where the search does. */
  PINNED,
  /** Only a search can tell, but where that begins matters to its first attempt alone, as with `\G`. */
  SEARCHING,
  /** Only a search can tell, and no search says anything about another, as with `(*SKIP)`. */
  ERRATIC,
}

/** How the literals of one clause lead to the starts of matches. */
export interface Guide {
  /** Its index among the rule's clauses. */
  readonly clause: number;
  /** From the end of a literal back to the earliest start, and the fewest units on that way. */
  readonly approach: readonly Stretch[];
  readonly least: number;
}

export interface Profile {
  /** For `^(?:get|put) /\w+\.php`, `get /` or `put /`, and `.php`. With none, any subject may match. */
  readonly clauses: readonly Clause[];
  readonly habit: Habit;
  /** Only a roaming rule has one. */
  readonly guide: Guide | undefined;
  /** From the index of a match back to the earliest attempt that can have given it. It is empty but for `\K`. */
  readonly unkept: readonly Stretch[];
}

type Runnable = Pick<CompiledRule<unknown>, 'matcher' | 'searchOptions'>;

const UNKNOWN: Profile = { clauses: [], habit: Habit.ERRATIC, guide: undefined, unkept: [] };

/** None if the rule must be run as it is. */
export function treeOf({ program, callout }: Matcher): Tree | undefined {
  // A callout sees the attempts that fail.
  if (callout !== undefined) return undefined;
  try {
    return decode(program.code(), program.facts, program.prepared.directives);
  } catch {
    // A pattern too large for the JIT still runs on the interpreter.
    return undefined;
  }
}

export function profileOf(rule: Runnable): Profile {
  const { program } = rule.matcher;
  // (*ACCEPT) makes all that follows it optional.
  const tree = program.facts.flags & PatternFlag.HASACCEPT ? undefined : treeOf(rule.matcher);
  if (tree === undefined) return UNKNOWN;

  const reader = new LiteralReader(readsUtf8(program));
  const clues: Placed[] = [];
  for (const requirement of requirementsOf(tree.root, tree.utf)) {
    for (const clause of cluesOfOne(requirement, reader)) clues.push({ clause, requirement });
  }
  const best = clues.sort((a, b) => a.clause.cost - b.clause.cost).slice(0, MAX_CLAUSES);
  const habit = habitOf(rule, tree);
  return {
    clauses: best.map(({ clause }) => clause),
    habit,
    guide: habit === Habit.ROAMING ? guideAmong(best, spine(tree.root)) : undefined,
    unkept: program.facts.flags & PatternFlag.HASBSK ? unkeptOf(tree.root) : UNKNOWN.unkept,
  };
}

interface Placed {
  readonly clause: Clause;
  readonly requirement: Requirement;
}

function readsUtf8({ spec, stepsOverPairs }: Program): boolean {
  return spec.isForBytes === true && stepsOverPairs;
}

function habitOf({ matcher: { program }, searchOptions }: Runnable, tree: Tree): Habit {
  const { flags, features, options, extraOptions } = program.facts;
  const keeps = (flags & PatternFlag.HASBSK) !== 0;
  if (program.isAnchoredUnder(searchOptions)) return keeps ? Habit.ERRATIC : Habit.PINNED;
  const seesSearchStart = (features & Uses.SEARCH_ANCHOR) !== 0;
  const isErratic =
    options & Pcre2.FIRSTLINE ||
    features & Uses.OMITTED_ALTERNATION ||
    (features & Uses.VERB && anywhere(tree, ({ kind }) => kind === 'verb')) ||
    (seesSearchStart && anywhere(tree, goesBack)) ||
    (keeps && (extraOptions & Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK || tree.subroutines.length > 0));
  if (isErratic) return Habit.ERRATIC;
  // A search skips the LF of a CR LF, and can find an empty match at a byte of invalid UTF-8.
  const picksItsAttempts = tree.newline.pair || (readsUtf8(program) && lengthOf(tree.root).min === 0);
  const needsSearch = keeps || seesSearchStart || picksItsAttempts || flags & PatternFlag.NE_ATST_SET;
  return needsSearch ? Habit.SEARCHING : Habit.ROAMING;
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
function guideAmong(clues: readonly Placed[], items: readonly Node[]): Guide | undefined {
  const index = clues.findIndex(
    ({ requirement }) => 'silhouettes' in requirement || !contains(items[requirement.place], 'look'),
  );
  if (index < 0) return undefined;
  const { clause, requirement } = clues[index];
  const before = items.slice(0, requirement.place);
  const least = lengthOf(sequence(before)).min;
  if ('branches' in requirement) {
    return { clause: index, approach: approachOver([...before, items[requirement.place]]), least: least + 1 };
  }
  const lead = { units: UNITS, max: clause.furthest };
  return { clause: index, approach: [lead, ...approachOver(before)], least: least + clause.nearest };
}

function unkeptOf(root: Node): Stretch[] {
  const items = spine(root);
  const last = items.findLastIndex((item) => contains(item, 'keep'));
  return approachOver(items.slice(0, last + 1));
}
