import { PCRELimitError } from '../core/errors.js';
import type { Clock } from '../search/clock.js';
import { type Matcher } from '../search/matcher.js';
import { NO_MATCH } from '../search/options.js';
import { clausesOf } from './profile.js';
import { type RuleIdentity, ruleLimitError } from './rule-errors.js';
import { RuleIndex } from './rule-index.js';

export interface CompiledRule extends RuleIdentity {
  readonly matcher: Matcher;
  /** PCRE2's options for each search. */
  readonly searchOptions: number;
}

/** Makes a result of a rule's record, which is good only until the next rule runs. */
type Describe<Rule, Result> = (rule: Rule, text: string, record: number) => Result;

/** Up to this many rules, indexing is over too soon to be worth putting off. */
const SMALL_SET = 256;
/** Indexing a rule costs about as much as running it on this many characters, in subjects of ordinary length. */
const INDEX_COST = 2000;
const SEARCH_COST = 100;

/**
 * Runs a list of rules on a subject, sparing those that cannot match it.
 *
 * Indexing costs twice as much as compiling. So, like the JIT, it waits until it pays: a large set answers its
 * first few calls by a plain loop, and a short-lived process never builds the index.
 */
export class RuleSet<Rule extends CompiledRule> {
  private index: RuleIndex | undefined;
  private loopCost = 0;

  constructor(
    readonly rules: readonly Rule[],
    /** Its deadline covers a whole call. The rules' matchers look at it too. */
    private readonly clock: Clock | undefined,
  ) {
    // A timeout leaves no room for indexing within a call, and a callout would notice a call that starts again.
    const mustBeReady = rules.some(({ matcher }) => matcher.clock ?? matcher.callout);
    if (rules.length <= SMALL_SET || mustBeReady) this.index = indexOf(rules);
  }

  /** The results for the first `limit` rules that match. */
  search<Result>(text: string, limit: number, describe: Describe<Rule, Result>): Result[] {
    const { index, clock, rules } = this;
    if (index === undefined) return this.searchUnindexed(text, limit, describe);
    if (clock === undefined) return run(rules, index.candidates(text, clock), text, limit, describe);
    return clock.run(() => run(rules, index.candidates(text, clock), text, limit, describe));
  }

  private searchUnindexed<Result>(text: string, limit: number, describe: Describe<Rule, Result>): Result[] {
    const { rules } = this;
    this.loopCost += SEARCH_COST + text.length;
    if (this.loopCost < INDEX_COST) {
      try {
        return run(rules, [...rules.keys()], text, limit, describe);
      } catch (error) {
        // The index may spare the rule that reached a limit, and results must not depend on when it is built.
        if (!(error instanceof PCRELimitError)) throw error;
      }
    }
    this.index = indexOf(rules);
    return this.search(text, limit, describe);
  }
}

function indexOf(rules: readonly CompiledRule[]): RuleIndex {
  return new RuleIndex(rules.map(({ matcher }) => clausesOf(matcher)));
}

function run<Rule extends CompiledRule, Result>(
  rules: readonly Rule[],
  candidates: readonly number[],
  text: string,
  limit: number,
  describe: Describe<Rule, Result>,
): Result[] {
  const results = [];
  for (const candidate of candidates) {
    const rule = rules[candidate];
    const record = searchRule(rule, text);
    if (record === NO_MATCH) continue;
    results.push(describe(rule, text, record));
    if (results.length === limit) break;
  }
  return results;
}

function searchRule({ matcher, searchOptions, index, name }: CompiledRule, text: string): number {
  try {
    return matcher.search(text, 0, searchOptions);
  } catch (error) {
    throw error instanceof PCRELimitError ? ruleLimitError({ index, name }, error) : error;
  }
}
