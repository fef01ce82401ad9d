import type { Subject } from '../../search/subject.js';
import { toBytes } from '../arguments/bytes.js';
import { isObject, toText } from '../arguments/coerce.js';
import { parseFlags } from '../arguments/flags.js';
import { checkOptions } from '../arguments/options.js';
import { type SearchOptions, startOf } from '../arguments/search-options.js';
import { describe, isBoolean, isCount, isString, type Schema, validate } from '../arguments/validate.js';
import { type Defined, RULES, States } from '../definition.js';
import { INSPECT, type InspectOptions } from '../regexp/inspect.js';
import { MatchIterator } from '../results/match-iterator.js';
import type { RuleMatch, SetDefinition } from './compile-rules.js';
import { compileRules, reviveRules } from '../extras.late.js';

export type SetFindOptions = Pick<SearchOptions, 'start' | 'anchored'>;

const FIND_SCHEMA: Schema<SetFindOptions> = { start: isCount, anchored: isBoolean };

const ruleSets = new States(reviveRules);

/** Many patterns, searched as a loop over them would, but without running those that cannot match. */
export abstract class AnySet<Input, Match> {
  protected constructor(
    rules: Iterable<unknown>,
    flags: string,
    options: object | undefined,
    isForBytes: boolean,
  ) {
    if (!isObject(rules) || !(Symbol.iterator in rules)) {
      throw new TypeError(`rules must be an array or another iterable, not ${describe(rules)}`);
    }
    isString(flags, 'flags');
    parseFlags(flags);
    const [definition, compiled] = compileRules(rules, flags, checkOptions(options), isForBytes);
    (this as object as Defined)[RULES] = definition;
    ruleSets.set(definition, compiled);
  }

  /** The number of rules. */
  get size(): number {
    return definitionIn(this).rules.length;
  }

  /** The first rule, in list order, that matches. */
  first(subject: Input): RuleMatch<Match> | null {
    const set = definitionIn(this);
    return (ruleSets.of(set).search(subjectFor(set, subject), 1)?.[0] ?? null) as RuleMatch<Match> | null;
  }

  /** Every rule that matches, in list order. */
  all(subject: Input): RuleMatch<Match>[] {
    const set = definitionIn(this);
    return (ruleSets.of(set).search(subjectFor(set, subject), Infinity) ?? []) as RuleMatch<Match>[];
  }

  /** Whether any rule matches. */
  test(subject: Input): boolean {
    const set = definitionIn(this);
    return ruleSets.of(set).search(subjectFor(set, subject), 0) !== undefined;
  }

  /** The match that starts first. Of those that start together, that of the rule listed first. */
  find(subject: Input, options?: SetFindOptions): RuleMatch<Match> | null {
    const set = definitionIn(this);
    const given = subjectFor(set, subject);
    const checked = validate(options, FIND_SCHEMA);
    const found = ruleSets.of(set).find(given, startOf(given, checked), checked.anchored === true);
    return (found ?? null) as RuleMatch<Match> | null;
  }

  /** Repeats `find` from the end of each match, as a lexer does, and from one character after an empty one. */
  findAll(subject: Input, options?: SetFindOptions): IterableIterator<RuleMatch<Match>> {
    const set = definitionIn(this);
    const given = subjectFor(set, subject);
    const checked = validate(options, FIND_SCHEMA);
    const cursor = ruleSets.of(set).findAll(given, startOf(given, checked), checked.anchored === true);
    return new MatchIterator(cursor) as MatchIterator<RuleMatch<Match>>;
  }

  /** Every match of every rule's own `findAll`, by position and then by rule. */
  scan(subject: Input): RuleMatch<Match>[] {
    const set = definitionIn(this);
    return ruleSets.of(set).scan(subjectFor(set, subject)) as RuleMatch<Match>[];
  }

  static {
    Object.defineProperty(this.prototype, INSPECT, { value: inspect, writable: true, configurable: true });
  }
}

function definitionIn(set: object): SetDefinition {
  const definition = (set as Partial<Defined>)[RULES];
  if (definition === undefined) throw new TypeError('the receiver is not a PatternSet');
  return definition as SetDefinition;
}

function subjectFor({ isForBytes }: SetDefinition, value: unknown): Subject {
  return isForBytes ? toBytes(value, { stepsOverPairs: false }, 'PatternSet') : toText(value);
}

/** How `console.log` shows a set in Node, Bun and Deno. */
function inspect(
  this: AnySet<unknown, unknown>,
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
