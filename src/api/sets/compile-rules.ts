import { CompiledRule } from '../../rules/rule.js';
import { type BadRule, badRulesError, type RuleIdentity } from '../../rules/rule-errors.js';
import { RuleSet } from '../../rules/rule-set.js';
import { Clock } from '../../search/clock.js';
import type { Hit } from '../../search/outcome.js';
import type { Subject } from '../../search/subject.js';
import { isObject } from '../arguments/coerce.js';
import { checkOptions, type PCREOptions } from '../arguments/options.js';
import { describe, isString } from '../arguments/validate.js';
import { BYTE_PATTERN, definitionOf } from '../definition.js';
import type { AnyMatch } from '../find.js';
import { clockFor, Pattern, type PatternDefinition } from '../pattern.js';
import { type Origin, originOf } from '../regexp/construct.js';
import type { PCREMatch } from '../results/match-array.js';

export interface RuleMatch<Match = PCREMatch> extends RuleIdentity {
  /** What the rule's own `find` gives. */
  readonly match: Match;
}

export type Rules = RuleSet<RuleMatch<AnyMatch>>;

/** All that a set is made of, as plain data. */
export interface SetDefinition {
  readonly rules: readonly (PatternDefinition & { readonly name?: string })[];
  readonly timeout: number | undefined;
  readonly isForBytes: boolean;
}

/** What the set gives to its rules. */
interface Shared extends Omit<Origin, 'source'> {
  readonly clock: Clock | undefined;
  readonly isForBytes: boolean;
}

interface NamedPattern {
  readonly name: string | undefined;
  readonly pattern: Pattern;
}

const LIMITS = ['matchLimit', 'depthLimit', 'heapLimit'] as const;

/** Throws one error for all the rules that are bad. */
export function compileRules(
  rules: Iterable<unknown>,
  flags: string,
  options: PCREOptions,
  isForBytes: boolean,
): [SetDefinition, Rules] {
  const shared = { flags, options, clock: clockFor(options), isForBytes };
  const compiled: NamedPattern[] = [];
  const bad: BadRule[] = [];
  for (const rule of rules) {
    const fields = (isObject(rule) && !isReadyMade(rule, shared) ? rule : { pattern: rule }) as Record<
      string,
      unknown
    >;
    const name = (fields.name ?? undefined) as string | undefined;
    try {
      compiled.push({ name, pattern: compileRule(fields.pattern, fields.flags ?? undefined, shared) });
    } catch (error) {
      bad.push({ index: compiled.length + bad.length, name, error: error as Error });
    }
  }
  if (bad.length > 0) throw badRulesError(bad);
  const definition = { rules: Object.freeze(compiled.map(defineRule)), timeout: options.timeout, isForBytes };
  return [Object.freeze(definition), new RuleSet(compiled.map(toSetRule), shared.clock)];
}

/** The rules of a copy of a set. */
export function reviveRules({ rules, timeout, isForBytes }: SetDefinition): Rules {
  const clock = clockFor({ timeout });
  const compiled = rules.map(({ name, source, flags, options }) => ({
    name,
    pattern: new Pattern(source, flags, checkOptions(options), clockWithin(clock, options), isForBytes),
  }));
  return new RuleSet(compiled.map(toSetRule), clock);
}

function defineRule({ name, pattern }: NamedPattern): SetDefinition['rules'][number] {
  return name === undefined ? pattern.definition : Object.freeze({ name, ...pattern.definition });
}

function toSetRule({ name, pattern }: NamedPattern, index: number): CompiledRule<RuleMatch<AnyMatch>> {
  const toResult = (subject: Subject, hit: Hit): RuleMatch<AnyMatch> => ({
    index,
    name,
    match: typeof subject === 'string' ? pattern.toMatch(subject, hit) : pattern.toByteMatch(subject, hit),
  });
  return new CompiledRule(index, name, pattern.matcher, pattern.searchOptions, toResult);
}

function compileRule(value: unknown, flags: unknown, shared: Shared): Pattern {
  if (flags !== undefined) isString(flags, 'flags');
  const letters = flags as string | undefined;
  if (typeof value === 'string') {
    return new Pattern(value, letters ?? shared.flags, shared.options, shared.clock, shared.isForBytes);
  }
  if (!isReadyMade(value, shared)) {
    const kinds = `a string, ${shared.isForBytes ? 'a BytePCRE, ' : ''}a PCRE or a RegExp`;
    throw new TypeError(`pattern must be ${kinds}, not ${describe(value)}`);
  }
  const own = originOf(value);
  const clock = clockWithin(shared.clock, own.options);
  return new Pattern(
    own.source,
    letters ?? own.flags,
    combine(own.options, shared.options),
    clock,
    shared.isForBytes,
  );
}

function clockWithin(outer: Clock | undefined, { timeout }: PCREOptions): Clock | undefined {
  return timeout === undefined ? outer : new Clock(timeout, outer);
}

function isReadyMade(value: unknown, { isForBytes }: Shared): boolean {
  return (
    isObject(value) &&
    (Symbol.match in value || (isForBytes && definitionOf(value, BYTE_PATTERN) !== undefined))
  );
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
