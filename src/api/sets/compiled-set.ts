import { profileOf } from '../../jit/jit.late.js';
import { prepare } from '../../rules/prepare.js';
import { CompiledRule } from '../../rules/rule.js';
import { type Describe, RuleSet } from '../../rules/rule-set.js';
import type { Clock } from '../../search/clock.js';
import type { Subject } from '../../search/subject.js';
import { toBytes } from '../arguments/bytes.js';
import { toText } from '../arguments/coerce.js';
import type { AnyMatch } from '../find.js';
import type { Pattern } from '../pattern.js';
import { explain } from '../results/explain.js';
import { MatchIterator } from '../results/match-iterator.js';
import { optionsOf, SET_FIND_SCHEMA, SET_SCHEMA } from './options.js';
import type { RuleExplanation, RuleMatch } from './types.js';

export interface NamedPattern {
  readonly name: string | undefined;
  readonly pattern: Pattern;
}

export type AnyRuleMatch = RuleMatch<AnyMatch>;

/** The state of a set. It takes the arguments of a call, keeps its clock, and builds its results. */
export class CompiledSet {
  readonly patterns: readonly Pattern[];
  readonly ruleSet: RuleSet;
  private preparing: Promise<void> | undefined = undefined;

  constructor(
    rules: readonly NamedPattern[],
    private readonly clock: Clock | undefined,
    readonly isForBytes: boolean,
  ) {
    this.patterns = rules.map(({ pattern }) => pattern);
    this.ruleSet = new RuleSet(
      rules.map(
        ({ name, pattern }, index) => new CompiledRule(index, name, pattern.matcher, pattern.searchOptions),
      ),
      clock,
    );
  }

  readonly describe: Describe<AnyRuleMatch> = ({ index, name }, subject, hit) => {
    const pattern = this.patterns[index];
    const match =
      typeof subject === 'string' ? pattern.toMatch(subject, hit) : pattern.toByteMatch(subject, hit);
    return { index, name, match };
  };

  subjectOf(value: unknown): Subject {
    return this.isForBytes ? toBytes(value, { stepsOverPairs: false }, 'PatternSet') : toText(value);
  }

  /** Runs searches under the set's timeout. */
  operation<Result>(searches: () => Result): Result {
    return this.clock === undefined ? searches() : this.clock.run(searches);
  }

  search<Result>(value: unknown, given: unknown, limit: number, describe: Describe<Result>): Result[] {
    const subject = this.subjectOf(value);
    const options = optionsOf(given, SET_SCHEMA, subject);
    return this.operation(() => this.ruleSet.search(subject, options, limit, describe));
  }

  find(value: unknown, given: unknown): AnyRuleMatch | null {
    const subject = this.subjectOf(value);
    const options = optionsOf(given, SET_FIND_SCHEMA, subject);
    const found = this.operation(() => this.ruleSet.find(subject, options));
    return found === undefined ? null : this.describe(found.rule, subject, found.hit);
  }

  /** The timeout is for each step. */
  findAll(value: unknown, given: unknown): MatchIterator<AnyRuleMatch> {
    const { clock, describe } = this;
    const subject = this.subjectOf(value);
    const matches = this.ruleSet.findAll(subject, optionsOf(given, SET_FIND_SCHEMA, subject));
    const nextMatch = (): AnyRuleMatch | null => {
      const found = matches.next();
      return found === undefined ? null : describe(found.rule, subject, found.hit);
    };
    return new MatchIterator({ nextMatch: clock === undefined ? nextMatch : () => clock.run(nextMatch) });
  }

  scan(value: unknown, given: unknown): AnyRuleMatch[] {
    const subject = this.subjectOf(value);
    const options = optionsOf(given, SET_SCHEMA, subject);
    return this.operation(() => this.ruleSet.scan(subject, options, this.describe));
  }

  prepare(): Promise<void> {
    return (this.preparing ??= prepare(this.ruleSet).finally(() => (this.preparing = undefined)));
  }

  explain(): RuleExplanation[] {
    return this.ruleSet.rules.map((rule) =>
      Object.assign(explain(rule.matcher), {
        index: rule.index,
        name: rule.name,
        literals: literalsOf(rule),
      }),
    );
  }
}

/** The index has the literals of a rule for UTF-8 as folded bytes, which are no text. */
function literalsOf({ profile, matcher: { program } }: CompiledRule): string[] {
  const { prepared, facts, reach, readsUtf8 } = program;
  const isEncoded = readsUtf8 && profile.clauses.length > 0;
  const { clauses } = isEncoded ? profileOf({ prepared, facts, reach, readsUtf8: false }) : profile;
  return [...new Set(clauses.flat())];
}
