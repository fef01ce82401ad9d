import { NestedClock } from '../rules/nested-clock.js';
import { type BadRule, badRulesError, type RuleIdentity } from '../rules/rule-errors.js';
import { type CompiledRule, RuleSet } from '../rules/rule-set.js';
import type { Clock } from '../search/clock.js';
import { isObject, toText } from './arguments/coerce.js';
import { type Origin, originOf } from './regexp/construct.js';
import { parseFlags } from './arguments/flags.js';
import type { PCREMatch } from './results/match-array.js';
import { checkOptions, type PCREOptions } from './arguments/options.js';
import { type Defined, RULES, States } from './definition.js';
import { clockFor, Pattern, type PatternDefinition } from './pattern.js';
import { INSPECT, type InspectOptions } from './regexp/inspect.js';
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

interface SetDefinition {
  readonly rules: readonly (PatternDefinition & { readonly name?: string })[];
  readonly timeout: number | undefined;
}

const ruleSets = new States(revive);

const LIMITS = ['matchLimit', 'depthLimit', 'heapLimit'] as const;

/** Many patterns, searched as a loop over them would, but without running those that cannot match. */
export class PatternSet {
  /** Throws one error, a `BadRulesError`, for all the rules that are bad. */
  constructor(rules: Iterable<Rule>, flags = '', options?: PCREOptions) {
    if (!isObject(rules) || !(Symbol.iterator in rules)) {
      throw new TypeError(`rules must be an array or another iterable, not ${describe(rules)}`);
    }
    isString(flags, 'flags');
    parseFlags(flags);
    const checked = checkOptions(options);
    const shared = { flags, options: checked, clock: clockFor(checked) };
    const compiled = compileRules(rules, shared);
    const definition = Object.freeze({
      rules: Object.freeze(compiled.map(defineRule)),
      timeout: checked.timeout,
    });
    (this as object as Defined)[RULES] = definition;
    ruleSets.set(definition, new RuleSet(compiled, shared.clock));
  }

  /** The number of rules. */
  get size(): number {
    return rulesOf(this).rules.length;
  }

  /** The first rule, in list order, that matches. */
  first(subject: string): RuleMatch | null {
    return rulesOf(this).search(toText(subject), 1, toRuleMatch).at(0) ?? null;
  }

  /** Every rule that matches, in list order. */
  all(subject: string): RuleMatch[] {
    return rulesOf(this).search(toText(subject), Infinity, toRuleMatch);
  }

  /** Whether any rule matches. */
  test(subject: string): boolean {
    return rulesOf(this).search(toText(subject), 1, Boolean).length > 0;
  }

  static {
    Object.defineProperty(this.prototype, INSPECT, { value: inspect, writable: true, configurable: true });
  }
}

function definitionIn(set: PatternSet): SetDefinition {
  const definition = (set as object as Partial<Defined>)[RULES];
  if (definition === undefined) throw new TypeError('the receiver is not a PatternSet');
  return definition as SetDefinition;
}

function rulesOf(set: PatternSet): RuleSet<SetRule> {
  return ruleSets.of(definitionIn(set));
}

function defineRule({ name, pattern }: SetRule): SetDefinition['rules'][number] {
  return name === undefined ? pattern.definition : Object.freeze({ name, ...pattern.definition });
}

function revive({ rules, timeout }: SetDefinition): RuleSet<SetRule> {
  const clock = clockFor({ timeout });
  const compiled = rules.map(({ name, source, flags, options }, index) =>
    toSetRule(index, name, new Pattern(source, flags, checkOptions(options), clockWithin(clock, options))),
  );
  return new RuleSet(compiled, clock);
}

/** How `console.log` shows a set in Node, Bun and Deno. */
function inspect(
  this: PatternSet,
  depth: number,
  options: InspectOptions,
  inspectValue?: (value: unknown, options: InspectOptions) => string,
): unknown {
  if (!(RULES in this)) return this;
  const heading = `${this.constructor.name}(${this.size})`;
  if (depth < 0 || inspectValue === undefined) return heading;
  const rules = definitionIn(this).rules.map(({ options, ...rule }) =>
    Object.keys(options).length > 0 ? { ...rule, options } : rule,
  );
  return `${heading} ${inspectValue(rules, options)}`;
}

function toSetRule(index: number, name: string | undefined, pattern: Pattern): SetRule {
  return { index, name, pattern, matcher: pattern.matcher, searchOptions: pattern.searchOptions };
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
      compiled.push(toSetRule(index, name, compileRule(fields.pattern, fields.flags ?? undefined, shared)));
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
  const clock = clockWithin(shared.clock, own.options);
  return new Pattern(own.source, letters ?? own.flags, combine(own.options, shared.options), clock);
}

function clockWithin(outer: Clock | undefined, { timeout }: PCREOptions): Clock | undefined {
  return timeout === undefined ? outer : new NestedClock(timeout, outer);
}

function isRegExp(value: unknown): boolean {
  return isObject(value) && Symbol.match in value;
}

/** A ready-made pattern keeps its meaning. The set adds only how it is run, and the lower limit holds. */
function combine(own: PCREOptions, set: PCREOptions): PCREOptions {
  const options = { ...checkOptions({ engine: set.engine, callout: set.callout }), ...own };
  for (const limit of LIMITS) {
    const setLimit = set[limit];
    if (setLimit !== undefined) options[limit] = Math.min(setLimit, own[limit] ?? Infinity);
  }
  return Object.freeze(options);
}
