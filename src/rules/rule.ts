import { core } from '../core/core.js';
import { PCRELimitError } from '../core/errors.js';
import type { Matcher } from '../search/matcher.js';
import { NO_MATCH } from '../search/options.js';
import type { Subject } from '../search/subject.js';
import { type RuleIdentity, ruleLimitError } from './rule-errors.js';

/** A match of a rule, with the result that the set's caller is to have for it. */
export interface Found<Result> {
  readonly rule: number;
  readonly start: number;
  readonly end: number;
  readonly result: Result;
}

export class CompiledRule<Result> implements RuleIdentity {
  constructor(
    readonly index: number,
    readonly name: string | undefined,
    readonly matcher: Matcher,
    /** PCRE2's options for each search. */
    readonly searchOptions: number,
    /** Makes a result of a record, which is good only until the next search. */
    readonly describe: (subject: Subject, record: number) => Result,
  ) {}

  /** The subject as this rule reads it. In one set, some rules may take bytes as UTF-8 and others not. */
  view(subject: Subject): Subject {
    return typeof subject === 'string' ? subject : subject.readAs(this.matcher.program.stepsOverPairs);
  }

  search(subject: Subject, from: number, options: number): number {
    try {
      return this.matcher.search(this.view(subject), from, this.searchOptions | options);
    } catch (error) {
      throw this.blame(error);
    }
  }

  find(subject: Subject, from: number, options: number): Found<Result> | undefined {
    const record = this.search(subject, from, options);
    return record === NO_MATCH ? undefined : this.found(subject, record);
  }

  found(subject: Subject, record: number): Found<Result> {
    const { words } = core();
    return {
      rule: this.index,
      start: words[record],
      end: words[record + 1],
      result: this.describe(subject, record),
    };
  }

  /** The error of one of its searches, as the set's caller is to see it. */
  blame(error: unknown): unknown {
    return error instanceof PCRELimitError
      ? ruleLimitError({ index: this.index, name: this.name }, error)
      : error;
  }
}

/** The match that starts first, or that of the rule listed first. */
export function earlier<Result>(
  a: Found<Result> | undefined,
  b: Found<Result> | undefined,
): Found<Result> | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  return (a.start - b.start || a.rule - b.rule) <= 0 ? a : b;
}
