import type { Clock } from '../../search/clock.js';
import { lengthOf, type Subject } from '../../search/subject.js';
import { chanceOf, type Profile } from '../../jit/profile.js';
import { lowestRule, setBit, wordsFor } from '../rule-bits.js';
import { LiteralScanner } from './literal-scanner.js';
import { inSteps, type Work } from './work.js';

/** The code units between two looks at the clock: well under a millisecond. */
const SCAN_STRIDE = 16_384;
export const SCAN_COST_PER_UNIT = 3;
const LITERAL_COST = 100;
const RULE_COST = 300;
const END = -1;
const NO_IDS: readonly number[] = [];
/** A literal that is more frequent than this is no better a guide than the rule's own search. */
const UNITS_PER_HIT = 32;
const FEW_HITS = 16;

/** What an index is told of a rule. */
export type Entry = Pick<Profile, 'clauses' | 'guide'>;

/**
 * Tells which rules a subject can match, from the literals that they require.
 *
 * Each rule waits on one of its clauses, its trigger, and the others are looked at only once that holds. So
 * the work for a subject does not grow with the number of rules that share a common literal.
 */
export class RuleIndex {
  /** For each id, a linked list of the places at which it stands in a trigger. */
  private readonly firstPlace: Int32Array;
  private readonly nextPlace: Int32Array;
  private readonly ruleAtPlace: Int32Array;

  /** For each rule, the ids of its guide's literals. */
  private readonly guideIds: (readonly number[])[] = [];

  /** A bit for each rule that has no clause. */
  private readonly unconditional: Int32Array;
  /** A bit for each rule whose trigger holds. It is all zero between calls. */
  private readonly triggered: Int32Array;

  static *build(entries: readonly Entry[]): Work<RuleIndex> {
    const requirements = entries.map(({ clauses }) => clauses);
    const clauses = joined(requirements);
    const literals = joined(clauses);
    const scanner = yield* LiteralScanner.build(literals);
    const index = new RuleIndex(entries, scanner, startsOf(requirements), startsOf(clauses));
    const costs = yield* index.triggerCosts(literals);
    yield* inSteps(entries.length, RULE_COST, (start, end) => {
      for (let rule = start; rule < end; rule++) index.add(rule, costs);
    });
    return index;
  }

  private constructor(
    readonly entries: readonly Entry[],
    private readonly scanner: LiteralScanner,
    /** The clauses of rule `r` are those from `clausesAt[r]` up to `clausesAt[r + 1]`. */
    private readonly clausesAt: Int32Array,
    /** The same for the literals of a clause, as places in the scanner's `ids`. */
    private readonly literalsAt: Int32Array,
  ) {
    this.firstPlace = new Int32Array(scanner.idLimit).fill(END);
    this.nextPlace = new Int32Array(scanner.ids.length);
    this.ruleAtPlace = new Int32Array(scanner.ids.length);
    this.unconditional = new Int32Array(wordsFor(entries.length));
    this.triggered = new Int32Array(this.unconditional.length);
  }

  /**
   * Finds the literals in a subject. The other methods tell of the latest.
   * @param notesHits Whether `hitsOf` will be asked.
   */
  scan(subject: Subject, from: number, notesHits: boolean, clock: Clock | undefined): void {
    const length = this.nextPlace.length > 0 ? lengthOf(subject) : 0;
    this.scanner.reset(notesHits ? FEW_HITS + Math.floor(Math.max(0, length - from) / UNITS_PER_HIT) : 0);
    for (let start = from; start < length; start += SCAN_STRIDE) {
      if (start > from) clock?.check(SCAN_STRIDE * SCAN_COST_PER_UNIT);
      this.scanner.scan(subject, start, Math.min(length, start + SCAN_STRIDE));
    }
  }

  /** Where the literals of a rule's guide end, in order. Undefined without a guide, or if they abound. */
  hitsOf(rule: number): readonly number[] | undefined {
    let hits: readonly number[] | undefined;
    for (const id of this.guideIds[rule]) {
      const ends = this.scanner.endsOf(id);
      if (ends === undefined) return undefined;
      hits = hits === undefined ? ends : merged(hits, ends);
    }
    return hits;
  }

  /** The rules that may match, in order. The list is the caller's, so a callout may use the index meanwhile. */
  candidates(): number[] {
    const { scanner, triggered, unconditional, firstPlace, nextPlace, ruleAtPlace } = this;
    for (let i = 0; i < scanner.foundCount; i++) {
      for (let place = firstPlace[scanner.found[i]]; place !== END; place = nextPlace[place]) {
        setBit(triggered, ruleAtPlace[place]);
      }
    }

    const rules = [];
    for (let word = 0; word < triggered.length; word++) {
      for (let bits = triggered[word] | unconditional[word]; bits !== 0; bits &= bits - 1) {
        const rule = lowestRule(word, bits);
        if (this.isSatisfied(rule)) rules.push(rule);
      }
      triggered[word] = 0;
    }
    return rules;
  }

  private add(rule: number, costs: Float64Array): void {
    const { clauses, guide } = this.entries[rule];
    if (clauses.length === 0) setBit(this.unconditional, rule);
    else this.addTrigger(rule, costs);
    this.guideIds.push(guide ? this.idsOf(this.clausesAt[rule] + guide.clause) : NO_IDS);
    for (const id of this.guideIds[rule]) this.scanner.watch(id);
  }

  private idsOf(clause: number): number[] {
    const ids = [];
    for (let place = this.literalsAt[clause]; place < this.literalsAt[clause + 1]; place++)
      ids.push(this.scanner.ids[place]);
    return ids;
  }

  private isSatisfied(rule: number): boolean {
    const { scanner, clausesAt, literalsAt } = this;
    for (let clause = clausesAt[rule]; clause < clausesAt[rule + 1]; clause++) {
      const end = literalsAt[clause + 1];
      let place = literalsAt[clause];
      while (place < end && !scanner.hasFound(scanner.ids[place])) place++;
      if (place === end) return false;
    }
    return true;
  }

  /** For each clause, how often it would trigger in vain. What many rules require is likely to be common. */
  private *triggerCosts(literals: readonly string[]): Work<Float64Array> {
    const { literalsAt } = this;
    const { ids, idLimit } = this.scanner;
    const uses = new Int32Array(idLimit);
    for (const id of ids) uses[id]++;

    const costs = new Float64Array(literalsAt.length - 1);
    yield* inSteps(costs.length, LITERAL_COST, (start, end) => {
      for (let clause = start; clause < end; clause++) {
        for (let place = literalsAt[clause]; place < literalsAt[clause + 1]; place++) {
          costs[clause] += chanceOf(literals[place]) + (uses[ids[place]] - 1) / literals.length;
        }
      }
    });
    return costs;
  }

  private addTrigger(rule: number, costs: Float64Array): void {
    let best = this.clausesAt[rule];
    for (let clause = best + 1; clause < this.clausesAt[rule + 1]; clause++) {
      if (costs[clause] < costs[best]) best = clause;
    }
    for (let place = this.literalsAt[best]; place < this.literalsAt[best + 1]; place++) {
      const id = this.scanner.ids[place];
      this.ruleAtPlace[place] = rule;
      this.nextPlace[place] = this.firstPlace[id];
      this.firstPlace[id] = place;
    }
  }
}

/** `lists.flat()`, at several times its speed. */
function joined<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const items = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

/** Where each list starts when all are joined, and then where the last ends. */
function startsOf(lists: readonly (readonly unknown[])[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) starts[i + 1] = starts[i] + lists[i].length;
  return starts;
}

/** Two ascending lists as one. */
function merged(a: readonly number[], b: readonly number[]): readonly number[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const all = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    all.push(j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++]);
  }
  return all;
}
