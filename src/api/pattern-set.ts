import { NestedClock } from '../rules/nested-clock.js';
import { type BadRule, badRulesError, type RuleIdentity } from '../rules/rule-errors.js';
import { type CompiledRule, RuleSet } from '../rules/rule-set.js';
import type { Clock } from '../search/clock.js';
import { isObject, toText } from './arguments/coerce.js';
import { type Origin, originOf } from './regexp/construct.js';
import { parseFlags } from './arguments/flags.js';
import type { PCREMatch } from './results/match-array.js';
import { checkOptions, type PCREOptions } from './arguments/options.js';
import { clockFor, Pattern } from './pattern.js';
import { describe, isString } from './arguments/validate.js';

/** A string takes the set's flags. A `PCRE` or a RegExp keeps its own. A rule's `flags` replace either. */
export type Rule =
  string | RegExp | { readonly pattern: string | RegExp; readonly flags?: string; readonly name?: string };

export interface RuleMatch extends RuleIdentity {
  /** What the rule's `exec` gives. */
  readonly match: PCREMatch;
}

interface SetRule extends CompiledRule {
  readonly pattern: Pattern;
}

/** What the set gives to its rules. */
interface Shared extends Omit<Origin, 'source'> {
  readonly clock: Clock | undefined;
}

const LIMITS = ['matchLimit', 'depthLimit', 'heapLimit'] as const;

/** Many patterns, searched as a loop over them would, but without running those that cannot match. */
export class PatternSet {
  readonly #rules: RuleSet<SetRule>;

  /** Throws one error, a `BadRulesError`, for all the rules that are bad. */
  constructor(rules: Iterable<Rule>, flags = '', options?: PCREOptions) {
    if (!isObject(rules) || !(Symbol.iterator in rules)) {
      throw new TypeError(`rules must be an array or another iterable, not ${describe(rules)}`);
    }
    isString(flags, 'flags');
    parseFlags(flags);
    const checked = checkOptions(options);
    const shared = { flags, options: checked, clock: clockFor(checked) };
    this.#rules = new RuleSet(compileRules(rules, shared), shared.clock);
  }

  /** The number of rules. */
  get size(): number {
    return this.#rules.rules.length;
  }

  /** The first rule, in list order, that matches. */
  first(subject: string): RuleMatch | null {
    return this.#rules.search(toText(subject), 1, toRuleMatch).at(0) ?? null;
  }

  /** Every rule that matches, in list order. */
  all(subject: string): RuleMatch[] {
    return this.#rules.search(toText(subject), Infinity, toRuleMatch);
  }

  /** Whether any rule matches. */
  test(subject: string): boolean {
    return this.#rules.search(toText(subject), 1, Boolean).length > 0;
  }
}

function toRuleMatch({ index, name, pattern }: SetRule, text: string, record: number): RuleMatch {
  return { index, name, match: pattern.toMatch(text, record) };
}

function compileRules(rules: Iterable<unknown>, shared: Shared): SetRule[] {
  const compiled: SetRule[] = [];
  const bad: BadRule[] = [];
  for (const rule of rules) {
    const index = compiled.length + bad.length;
    const fields = (isObject(rule) && !isRegExp(rule) ? rule : { pattern: rule }) as Record<string, unknown>;
    const name = (fields.name ?? undefined) as string | undefined;
    try {
      const pattern = compileRule(fields.pattern, fields.flags ?? undefined, shared);
      compiled.push({ index, name, pattern, matcher: pattern.matcher, searchOptions: pattern.searchOptions });
    } catch (error) {
      bad.push({ index, name, error: error as Error });
    }
  }
  if (bad.length > 0) throw badRulesError(bad);
  return compiled;
}

function compileRule(value: unknown, flags: unknown, shared: Shared): Pattern {
  if (flags !== undefined) isString(flags, 'flags');
  const letters = flags as string | undefined;
  if (typeof value === 'string') {
    return new Pattern(value, letters ?? shared.flags, shared.options, shared.clock);
  }
  if (!isRegExp(value)) {
    throw new TypeError(`pattern must be a string, a PCRE or a RegExp, not ${describe(value)}`);
  }
  const own = originOf(value);
  const { timeout } = own.options;
  const clock = timeout === undefined ? shared.clock : new NestedClock(timeout, shared.clock);
  return new Pattern(own.source, letters ?? own.flags, combine(own.options, shared.options), clock);
}

function isRegExp(value: unknown): boolean {
  return isObject(value) && Symbol.match in value;
}

/** A ready-made pattern keeps its meaning. The set adds only how it is run, and the lower limit holds. */
function combine(own: PCREOptions, set: PCREOptions): PCREOptions {
  const options = { engine: set.engine, callout: set.callout, ...own };
  for (const limit of LIMITS) {
    const setLimit = set[limit];
    if (setLimit !== undefined) options[limit] = Math.min(setLimit, own[limit] ?? Infinity);
  }
  return options;
}
