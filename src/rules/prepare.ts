// Does ahead of time what calls of a set would stall on. Costs are rough nanoseconds.
import { PCRELimitError } from '../core/errors.js';
import { chanceOf } from '../jit/profile.js';
import { Reading } from '../jit/traits.js';
import { recompileCost } from '../patterns/tiering.js';
import { ANCHORED } from '../search/options.js';
import { Bytes } from '../search/subject.js';
import type { Work } from './index/work.js';
import type { CompiledRule } from './rule.js';
import type { RuleSet } from './rule-set.js';

const PIECE = 4_000_000;
/** So many rules are compiled in any case: those that are likeliest to run. */
const EAGER_RULES = 64;
/** A call can afford to compile a rule that costs less. */
const NOTICEABLE_COST = 5_000_000;
/** A rule whose rarest clause is likelier than this runs on most subjects, and so gets hot along with its like. */
const COMMON = 1 / 32;

export async function prepare(set: RuleSet): Promise<void> {
  let spent = PIECE;
  for (const cost of preparation(set)) {
    if ((spent += cost) < PIECE) continue;
    await nextTurn();
    spent = 0;
  }
}

function* preparation(set: RuleSet): Work {
  yield 0;
  yield* set.indexer.complete();
  const ranked = set.rules.map((rule) => ({ rule, chance: chanceOfRunning(rule) }));
  for (const [rank, { rule, chance }] of ranked.sort((a, b) => b.chance - a.chance).entries()) {
    const cost = recompileCost(rule.matcher.program);
    if ((rank < EAGER_RULES || chance > COMMON || cost > NOTICEABLE_COST) && compile(rule)) yield cost;
  }
}

function chanceOfRunning({ profile }: CompiledRule): number {
  return profile.clauses.at(0)?.reduce((sum, literal) => sum + chanceOf(literal), 0) ?? Infinity;
}

/** Says whether there was anything to do. */
function compile(rule: CompiledRule): boolean {
  const { matcher } = rule;
  const { engine, program, tier } = matcher;
  if (engine === 'interpreter') return false;
  const traits = tier.analyse();
  if (traits === undefined || !tier.routine(Reading.UNITS, traits.firstVariant)) return true;
  // Hosts compile a function when it is first called.
  const nothing = program.spec.isForBytes ? new Bytes(new Uint8Array(0), program.stepsOverPairs) : '';
  try {
    if (matcher.callout === undefined) matcher.search(nothing, 0, ANCHORED);
  } catch (error) {
    if (!(error instanceof PCRELimitError)) throw error;
  }
  return true;
}

/** Lets timers and input have their turn, which awaiting a promise does not. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve),
  );
}
