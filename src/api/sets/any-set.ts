import { isObject } from '../arguments/coerce.js';
import { parseFlags } from '../arguments/flags.js';
import { checkOptions } from '../arguments/options.js';
import { describe, isString } from '../arguments/validate.js';
import { type Defined, RULES, States } from '../definition.js';
import {
  compileRules,
  findAllOfSetIn,
  reviveRules,
  scanSetIn,
  substituteBySet,
  substituteBySetIn,
} from '../extras.late.js';
import { INSPECT, type InspectOptions } from '../regexp/inspect.js';
import type { InStream, Source } from '../streams/types.js';
import type { SetDefinition } from './compile-rules.js';
import type { CompiledSet } from './compiled-set.js';
import type {
  RuleExplanation,
  RuleMatch,
  SetFindOptions,
  SetOptions,
  SetReplacement,
  SetStreamOptions,
  SetSubstituteOptions,
} from './types.js';

type MatchesIn<Match extends readonly unknown[]> = AsyncIterableIterator<RuleMatch<InStream<Match>>>;

const compiledSets = new States(reviveRules);

const nothing = (): undefined => undefined;

/** Many patterns, searched as a loop over them would, but without running those that cannot match. */
export abstract class AnySet<Input, Match extends readonly unknown[], Given> {
  // The methods that have a second signature can be callbacks, as in `list.some(set.test, set)`.
  /* eslint-disable @typescript-eslint/unified-signatures */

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
    compiledSets.set(definition, compiled);
  }

  /** The number of rules. */
  get size(): number {
    return definitionIn(this).rules.length;
  }

  /** The rules as they were given. A result's `index` leads into it. */
  get rules(): readonly Given[] {
    return definitionIn(this).given as readonly Given[];
  }

  /** The first rule, in list order, that matches. */
  first(subject: Input, options?: SetOptions): RuleMatch<Match> | null;
  first(subject: Input): RuleMatch<Match> | null;
  first(subject: Input, options?: SetOptions): unknown {
    const set = stateOf(this);
    return set.search(subject, options, 1, set.describe).at(0) ?? null;
  }

  /** Every rule that matches, in list order. */
  all(subject: Input, options?: SetOptions): RuleMatch<Match>[];
  all(subject: Input): RuleMatch<Match>[];
  all(subject: Input, options?: SetOptions): unknown {
    const set = stateOf(this);
    return set.search(subject, options, Infinity, set.describe);
  }

  /** Whether any rule matches. */
  test(subject: Input, options?: SetOptions): boolean;
  test(subject: Input): boolean;
  test(subject: Input, options?: SetOptions): boolean {
    return stateOf(this).search(subject, options, 1, nothing).length > 0;
  }

  /** Every match of every rule's own `findAll`, by position and then by rule. */
  scan(subject: Input, options?: SetOptions): RuleMatch<Match>[];
  scan(subject: Input): RuleMatch<Match>[];
  scan(subject: Input, options?: SetOptions): unknown {
    return stateOf(this).scan(subject, options);
  }

  /** The match that starts first. Of those that start together, that of the rule listed first. */
  find(subject: Input, options?: SetFindOptions): RuleMatch<Match> | null {
    return stateOf(this).find(subject, options) as RuleMatch<Match> | null;
  }

  /** Repeats `find` from the end of each match, as a lexer does, and from one character after an empty one. */
  findAll(subject: Input, options?: SetFindOptions): IterableIterator<RuleMatch<Match>> {
    return stateOf(this).findAll(subject, options) as IterableIterator<
      RuleMatch<unknown>
    > as IterableIterator<RuleMatch<Match>>;
  }

  /** Replaces each match of `findAll`. */
  substitute(
    subject: Input,
    replacement: SetReplacement<Match, Input>,
    options?: SetSubstituteOptions<Match, Input>,
  ): Input {
    return substituteBySet(stateOf(this), subject, replacement, options) as Input;
  }

  /** What `scan` gives on the joined chunks. */
  scanIn(source: Source<Input>, options?: SetStreamOptions): MatchesIn<Match> {
    return scanSetIn(stateOf(this), source, options) as MatchesIn<Match>;
  }

  /** What `findAll` gives on the joined chunks. */
  findAllIn(source: Source<Input>, options?: SetStreamOptions<SetFindOptions>): MatchesIn<Match> {
    return findAllOfSetIn(stateOf(this), source, options) as MatchesIn<Match>;
  }

  /** What `substitute` gives on the joined chunks, in pieces. */
  substituteIn(
    source: Source<Input>,
    replacement: SetReplacement<InStream<Match>, Input>,
    options?: SetStreamOptions<SetSubstituteOptions<InStream<Match>, Input>>,
  ): AsyncIterableIterator<Input> {
    return substituteBySetIn(stateOf(this), source, replacement, options) as AsyncIterableIterator<Input>;
  }

  /** Does now what later calls would stall on. It yields to the event loop between pieces, and the set is usable meanwhile. */
  async prepare(): Promise<void> {
    await stateOf(this).prepare();
  }

  /** How each rule is searched for. */
  explain(): RuleExplanation[] {
    return stateOf(this).explain();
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

export function stateOf(set: object): CompiledSet {
  return compiledSets.of(definitionIn(set));
}

/** How `console.log` shows a set in Node, Bun and Deno. */
function inspect(
  this: AnySet<unknown, unknown[], unknown>,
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
