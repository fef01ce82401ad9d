import type { Clock } from '../search/clock.js';
import type { Hit } from '../search/outcome.js';
import { lengthOf, type Subject } from '../search/subject.js';
import { Call, type OnLimit, type Rules } from './call.js';
import { Indexer } from './index/indexer.js';
import { Lead } from './positions/lead.js';
import { RuleScan } from './positions/rule-scan.js';
import { Starts } from './positions/starts.js';
import { positionAfter, Walk } from './positions/walk.js';
import type { CompiledRule, Found } from './rule.js';

/** A set does not keep a longer subject alive. */
const KEPT_LENGTH = 4096;

/** The options of one call, checked. */
export interface CallOptions {
  readonly start?: number;
  readonly anchored?: boolean;
  readonly onLimit?: OnLimit;
}

/** Makes the caller's result of a match, while that holds. */
export type Describe<Result> = (rule: CompiledRule, subject: Subject, hit: Hit) => Result;

/** Matches as a lexer takes them. Each holds until the next search. */
export interface Matches {
  next(): Found | undefined;
}

/** Runs a list of rules on a subject, sparing those that cannot match it. Its callers keep the clock. */
export class RuleSet implements Rules {
  readonly indexer: Indexer;
  private knownStarts: Starts | undefined = undefined;
  /** The walk of the latest `find`, for a caller that goes on in the same string. */
  private lastWalk: Walk | WeakRef<Walk> | undefined = undefined;

  constructor(
    readonly rules: readonly CompiledRule[],
    readonly clock: Clock | undefined,
  ) {
    this.indexer = new Indexer(rules, clock);
  }

  get starts(): Starts {
    return (this.knownStarts ??= new Starts(this.rules));
  }

  /** The results for the first `limit` rules that match. */
  search<Result>(
    subject: Subject,
    options: CallOptions,
    limit: number,
    describe: Describe<Result>,
  ): Result[] {
    const { start = 0, onLimit } = options;
    const call = new Call(this, subject, onLimit);
    const candidates = this.indexer.candidates(subject);
    const results: Result[] = [];
    for (let i = 0; i < candidates.length; i++) {
      const rule = this.rules[candidates[i]];
      const hit = call.search(rule, start, 0);
      if (hit !== undefined && results.push(describe(rule, subject, hit)) === limit) break;
    }
    return results;
  }

  /** The match that starts first. */
  find(subject: Subject, { start = 0, anchored, onLimit }: CallOptions): Found | undefined {
    if (anchored) return this.starts.findAnchored(new Call(this, subject, onLimit), start);
    // The walk is out of the set while it runs: a callout may call `find`, and an error may leave it half done.
    const { lastWalk } = this;
    this.lastWalk = undefined;
    const last = lastWalk instanceof Walk ? lastWalk : lastWalk?.deref();
    const goesOn = last !== undefined && start > 0 && start >= last.from && last.call.subject === subject;
    const walk = goesOn ? last : new Walk(this.starts, new Call(this, subject, onLimit));
    walk.call.onLimit = onLimit;
    const found = walk.find(start);
    // Bytes may change between two calls.
    if (typeof subject === 'string' && !walk.call.hasReportedLimit) {
      this.lastWalk = goesOn ? lastWalk : lengthOf(subject) > KEPT_LENGTH ? new WeakRef(walk) : walk;
    }
    return found;
  }

  /** That match, and the next from the end of each. */
  findAll(subject: Subject, { start = 0, anchored, onLimit }: CallOptions): Matches {
    return new Lexer(this.starts, new Call(this, subject, onLimit), start, anchored === true);
  }

  /** What each rule's own `findAll` gives, by position and then by rule. */
  scan<Result>(subject: Subject, { start = 0, onLimit }: CallOptions, describe: Describe<Result>): Result[] {
    const { rules } = this;
    const call = new Call(this, subject, onLimit);
    const [candidates, index] = this.indexer.survey(subject, 0, false);
    const leads = candidates.map((candidate) => Lead.for(rules[candidate], call, index));
    const all: { start: number; result: Result }[] = [];
    candidates.forEach((candidate, i) => {
      const scan = new RuleScan(rules[candidate], call, start);
      scan.follow(leads[i]);
      for (let hit; (hit = scan.next()) !== null;)
        all.push({ start: hit.start, result: describe(scan.rule, subject, hit) });
    });
    return all.sort((a, b) => a.start - b.start).map(({ result }) => result);
  }
}

class Lexer implements Matches {
  /** None if matches are anchored. */
  private readonly walk: Walk | undefined;
  private readonly length: number;

  constructor(
    private readonly starts: Starts,
    private readonly call: Call,
    private from: number,
    isAnchored: boolean,
  ) {
    this.walk = isAnchored ? undefined : new Walk(starts, call);
    this.length = lengthOf(call.subject);
  }

  next(): Found | undefined {
    const { walk, call, from } = this;
    if (from > this.length) return undefined;
    const found = walk === undefined ? this.starts.findAnchored(call, from) : walk.find(from);
    if (found !== undefined) this.from = positionAfter(found, call.subject, from);
    return found;
  }
}
