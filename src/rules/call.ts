import { PCRELimitError } from '../core/errors.js';
import { warmingUp, warmUpTime } from '../patterns/warm-up.js';
import type { Clock } from '../search/clock.js';
import type { Hit, Outcome } from '../search/outcome.js';
import type { Subject } from '../search/subject.js';
import type { Indexer } from './index/indexer.js';
import type { CompiledRule } from './rule.js';
import { type RuleLimitError, ruleLimitError } from './rule-errors.js';

/** In milliseconds. A clock may stand still. */
const LEAST_GRACE = 0.01;

export type OnLimit = (error: RuleLimitError) => void;

/** What all calls of a set have in common. */
export interface Rules {
  readonly rules: readonly CompiledRule[];
  readonly indexer: Indexer;
  /** Its deadline covers a whole call. The rules' matchers look at it too. */
  readonly clock: Clock | undefined;
}

/** One call of a set. Every search for a rule goes through it, so that one rule's limit need not end the others'. */
export class Call {
  /** Whether the subject is a part of a stream, and whether more of that may come. */
  isPart = false;
  isOpen = false;
  hasReportedLimit = false;
  private dropped: Set<CompiledRule> | undefined = undefined;

  constructor(
    readonly set: Rules,
    public subject: Subject,
    public onLimit: OnLimit | undefined,
  ) {}

  /**
   * The rule's first match from `from` on. It holds until the next search.
   * @param origin Where `\G` holds, if a search is being taken up again.
   */
  search(rule: CompiledRule, from: number, options: number, origin = from): Hit | undefined {
    if (this.dropped?.has(rule)) return undefined;
    try {
      const outcome =
        rule.grace > 0 && rule.matcher.clock === this.set.clock
          ? this.runInGrace(rule, from, rule.searchOptions | options, origin)
          : this.run(rule, from, rule.searchOptions | options, origin);
      return outcome.isHit ? outcome : undefined;
    } catch (error) {
      if (!(error instanceof PCRELimitError)) throw error;
      this.drop(rule, error);
      return undefined;
    }
  }

  /** Has a rule find nothing more, or throws if the caller does not want that. */
  drop(rule: CompiledRule, cause: PCRELimitError): void {
    const { onLimit } = this;
    const { clock, indexer } = this.set;
    const error = ruleLimitError(rule, cause);
    if (cause.limit === 'timeout' && (rule.matcher.clock === clock || clock?.hasExpired(0))) throw error;
    // A result must not depend on how far the index has come.
    if (this.isPart || indexer.allows(rule, this.subject)) {
      if (onLimit === undefined) throw error;
      this.hasReportedLimit = true;
      onLimit(error);
    }
    (this.dropped ??= new Set()).add(rule);
  }

  protected run(rule: CompiledRule, from: number, options: number, _origin: number): Outcome {
    return rule.matcher.search(rule.view(this.subject), from, options);
  }

  /** The timeout still ends this search, but its time is not held against the rules that follow. */
  private runInGrace(rule: CompiledRule, from: number, options: number, origin: number): Outcome {
    const before = warmUpTime();
    try {
      return warmingUp(() => this.run(rule, from, options, origin));
    } finally {
      rule.grace -= Math.max(warmUpTime() - before, LEAST_GRACE);
    }
  }
}
