import { PCRELimitError } from '../core/errors.js';
import type { Clock } from '../runtime/clock.js';
import { type Matcher, NO_MATCH } from '../runtime/matcher.js';
import { requirementOf } from './required-literals.js';
import { type RuleIdentity, ruleLimitError } from './rule-errors.js';
import { RuleIndex } from './rule-index.js';

export interface CompiledRule extends RuleIdentity {
  readonly matcher: Matcher;
  /** PCRE2's options for each search. */
  readonly searchOptions: number;
}

/** Runs a list of rules on a subject, sparing those that cannot match it. */
export class RuleSet<Rule extends CompiledRule> {
  private readonly index: RuleIndex;

  constructor(
    readonly rules: readonly Rule[],
    /** Its deadline covers a whole call. The rules' matchers look at it too. */
    private readonly clock: Clock | undefined,
  ) {
    this.index = new RuleIndex(rules.map(({ matcher }) => requirementOf(matcher)));
  }

  /** What `describe` makes of each of the first `limit` rules that match, and of its record. */
  search<Result>(
    text: string,
    limit: number,
    describe: (rule: Rule, text: string, record: number) => Result,
  ): Result[] {
    const { clock } = this;
    return clock ? clock.run(() => this.run(text, limit, describe)) : this.run(text, limit, describe);
  }

  private run<Result>(
    text: string,
    limit: number,
    describe: (rule: Rule, text: string, record: number) => Result,
  ): Result[] {
    const results = [];
    for (const candidate of this.index.candidates(text, this.clock)) {
      const rule = this.rules[candidate];
      const record = searchRule(rule, text);
      if (record === NO_MATCH) continue;
      results.push(describe(rule, text, record));
      if (results.length === limit) break;
    }
    return results;
  }
}

function searchRule({ matcher, searchOptions, index, name }: CompiledRule, text: string): number {
  try {
    return matcher.search(text, 0, searchOptions);
  } catch (error) {
    throw error instanceof PCRELimitError ? ruleLimitError({ index, name }, error) : error;
  }
}
