import { PCRELimitError } from '../core/errors.js';
import type { Clock } from '../search/clock.js';
import { lengthOf, type Subject } from '../search/subject.js';
import { Cursor } from './cursor.js';
import { everyMatch } from './every-match.js';
import { Locator } from './locator.js';
import type { CompiledRule } from './rule.js';
import { RuleIndex } from './rule-index.js';
import { Walk } from './walk.js';

/** Up to this many rules, indexing is over too soon to be worth putting off. */
const SMALL_SET = 256;
/** Indexing a rule costs about as much as running it on this many characters, in subjects of ordinary length. */
const INDEX_COST = 2000;
const SEARCH_COST = 100;
/** A set does not keep a longer subject alive. */
const KEPT_LENGTH = 4096;

/**
 * Runs a list of rules on a subject, sparing those that cannot match it.
 *
 * Indexing costs twice as much as compiling. So, like the JIT, it waits until it pays: a large set answers its
 * first few calls by a plain loop, and a short-lived process never builds the index.
 */
export class RuleSet<Result> {
  private knownIndex: RuleIndex | undefined = undefined;
  private knownLocator: Locator<Result> | undefined = undefined;
  private loopCost = 0;
  /** The walk of the latest `find`, for a caller that goes on in the same string. */
  private lastWalk: Walk<Result> | WeakRef<Walk<Result>> | undefined = undefined;

  constructor(
    readonly rules: readonly CompiledRule<Result>[],
    /** Its deadline covers a whole call. The rules' matchers look at it too. */
    private readonly clock: Clock | undefined,
  ) {
    // A timeout leaves no room for indexing within a call, and a callout would notice a call that starts again.
    const mustBeReady = rules.some(({ matcher }) => matcher.clock ?? matcher.callout);
    if (rules.length <= SMALL_SET || mustBeReady) this.index();
  }

  /** The results for the first `limit` rules that match. With a limit of 0, an empty list if any does. */
  search(subject: Subject, limit: number): Result[] | undefined {
    const { knownIndex: index, clock } = this;
    if (index === undefined) return this.searchUnindexed(subject, limit);
    if (clock === undefined) return this.run(index.candidates(subject, clock), subject, limit);
    return clock.run(() => this.run(index.candidates(subject, clock), subject, limit));
  }

  /** The match that starts first. */
  find(subject: Subject, from: number, isAnchored: boolean): Result | undefined {
    const locator = this.locator();
    const { clock } = this;
    if (clock !== undefined) return this.findOnClock(clock, locator, subject, from, isAnchored);
    return this.findNow(locator, subject, from, isAnchored);
  }

  /** That match, and the next from the end of each. */
  findAll(subject: Subject, from: number, isAnchored: boolean): Cursor<Result> {
    return new Cursor(this.locator(), subject, from, isAnchored, this.clock);
  }

  scan(subject: Subject): Result[] {
    const { rules, clock } = this;
    const index = this.index();
    const gather = (): Result[] => everyMatch(rules, index, subject, clock).map(({ result }) => result);
    return clock === undefined ? gather() : clock.run(gather);
  }

  private index(): RuleIndex {
    return (this.knownIndex ??= new RuleIndex(this.rules.map(({ profile }) => profile)));
  }

  private locator(): Locator<Result> {
    return (this.knownLocator ??= new Locator(this.rules, this.index()));
  }

  private findOnClock(clock: Clock, ...search: Parameters<RuleSet<Result>['findNow']>): Result | undefined {
    return clock.run(() => this.findNow(...search));
  }

  private findNow(
    locator: Locator<Result>,
    subject: Subject,
    from: number,
    isAnchored: boolean,
  ): Result | undefined {
    if (isAnchored) return locator.findAnchored(subject, from)?.result;
    // The walk is out of the set while it runs: a callout may call `find`, and an error may leave it half done.
    const { lastWalk } = this;
    this.lastWalk = undefined;
    const last = lastWalk instanceof Walk ? lastWalk : lastWalk?.deref();
    const goesOn = last !== undefined && from > 0 && from >= last.from && last.subject === subject;
    const walk = goesOn ? last : new Walk(locator, subject, this.clock);
    const found = walk.find(from);
    // Bytes may change between two calls.
    if (found !== undefined && typeof subject === 'string') {
      this.lastWalk = goesOn ? lastWalk : lengthOf(subject) > KEPT_LENGTH ? new WeakRef(walk) : walk;
    }
    return found?.result;
  }

  private searchUnindexed(subject: Subject, limit: number): Result[] | undefined {
    this.loopCost += SEARCH_COST + lengthOf(subject);
    if (this.loopCost < INDEX_COST) {
      try {
        return this.run([...this.rules.keys()], subject, limit);
      } catch (error) {
        // The index may spare the rule that reached a limit, and results must not depend on when it is built.
        if (!(error instanceof PCRELimitError)) throw error;
      }
    }
    this.index();
    return this.search(subject, limit);
  }

  private run(candidates: readonly number[], subject: Subject, limit: number): Result[] | undefined {
    let results: Result[] | undefined;
    for (const candidate of candidates) {
      const rule = this.rules[candidate];
      const hit = rule.search(subject, 0, 0);
      if (!hit.isHit) continue;
      results ??= [];
      if (limit > 0) results.push(rule.describe(subject, hit));
      if (results.length === limit) break;
    }
    return results;
  }
}
