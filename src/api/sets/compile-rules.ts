import type { BadRule } from '../../core/errors.js';
import { badRulesError } from '../../rules/rule-errors.js';
import { Clock } from '../../search/clock.js';
import { isObject } from '../arguments/coerce.js';
import { checkOptions, type PCREOptions } from '../arguments/options.js';
import { describe, isString } from '../arguments/validate.js';
import { BYTE_PATTERN, definitionOf } from '../definition.js';
import { patternFor } from '../known-patterns.js';
import { clockFor, Pattern, type PatternDefinition } from '../pattern.js';
import { type Origin, originOf } from '../regexp/construct.js';
import { CompiledSet, type NamedPattern } from './compiled-set.js';

/** All that a set is made of, as plain data. */
export interface SetDefinition {
  readonly rules: readonly (PatternDefinition & { readonly name?: string })[];
  /** The rules as they were given. */
  readonly given: readonly unknown[];
  readonly timeout: number | undefined;
  readonly isForBytes: boolean;
}

/** What the set gives to its rules. */
interface Shared extends Omit<Origin, 'source'> {
  readonly clock: Clock | undefined;
  readonly isForBytes: boolean;
  readonly isSmall: boolean;
}

/** A larger set would only crowd the program's other patterns out of those that are shared. */
const SMALL_SET = 1000;
const LIMITS = ['matchLimit', 'depthLimit', 'heapLimit'] as const;

/** Throws one error for all the rules that are bad. */
export function compileRules(
  rules: Iterable<unknown>,
  flags: string,
  options: PCREOptions,
  isForBytes: boolean,
): [SetDefinition, CompiledSet] {
  const given = Object.freeze([...rules]);
  const shared = { flags, options, clock: clockFor(options), isForBytes, isSmall: given.length <= SMALL_SET };
  const compiled: NamedPattern[] = [];
  const bad: BadRule[] = [];
  for (const rule of given) {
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
  const definition = {
    rules: Object.freeze(compiled.map(defineRule)),
    given,
    timeout: options.timeout,
    isForBytes,
  };
  return [Object.freeze(definition), new CompiledSet(compiled, shared.clock, isForBytes)];
}

/** The rules of a copy of a set. */
export function reviveRules({ rules, timeout, isForBytes }: SetDefinition): CompiledSet {
  const clock = clockFor({ timeout });
  const compiled = rules.map(({ name, source, flags, options }) => ({
    name,
    pattern: new Pattern(source, flags, checkOptions(options), clockWithin(clock, options), isForBytes),
  }));
  return new CompiledSet(compiled, clock, isForBytes);
}

function defineRule({ name, pattern }: NamedPattern): SetDefinition['rules'][number] {
  return name === undefined ? pattern.definition : Object.freeze({ name, ...pattern.definition });
}

function compileRule(value: unknown, flags: unknown, shared: Shared): Pattern {
  if (flags !== undefined) isString(flags, 'flags');
  const letters = flags as string | undefined;
  if (typeof value === 'string') {
    return patternOf(value, letters ?? shared.flags, shared.options, shared.clock, shared);
  }
  if (!isReadyMade(value, shared)) {
    const kinds = `a string, ${shared.isForBytes ? 'a BytePCRE, ' : ''}a PCRE or a RegExp`;
    throw new TypeError(`pattern must be ${kinds}, not ${describe(value)}`);
  }
  const own = originOf(value);
  const clock = clockWithin(shared.clock, own.options);
  const options = combine(own.options, shared.options);
  const isUnchanged = letters === undefined && options === own.options && clock === undefined;
  if (isUnchanged && own instanceof Pattern && !shared.isForBytes) return own;
  return patternOf(own.source, letters ?? own.flags, options, clock, shared);
}

/** One that is shared has learnt how to search already. */
function patternOf(
  source: string,
  flags: string,
  options: PCREOptions,
  clock: Clock | undefined,
  { isForBytes, isSmall }: Shared,
): Pattern {
  return isSmall && clock === undefined && !isForBytes
    ? patternFor(source, flags, options)
    : new Pattern(source, flags, options, clock, isForBytes);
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
  if (
    set.engine === undefined &&
    set.callout === undefined &&
    LIMITS.every((limit) => set[limit] === undefined)
  )
    return own;
  const options = { ...checkOptions({ engine: set.engine, callout: set.callout }), ...own };
  for (const limit of LIMITS) {
    const setLimit = set[limit];
    if (setLimit !== undefined) options[limit] = Math.min(setLimit, own[limit] ?? Infinity);
  }
  return Object.freeze(options);
}
