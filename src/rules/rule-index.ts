import type { Clock } from '../search/clock.js';
import { lengthOf, type Subject } from '../search/subject.js';
import { LiteralScanner } from './literal-scanner.js';
import { chanceOf, type Profile } from '../jit/profile.js';
import { lowestRule, setBit, wordsFor } from './rule-bits.js';

/** The code units between two looks at the clock: well under a millisecond. */
const SCAN_STRIDE = 65_536;
const UNIT_NANOSECONDS = 3;
const END = -1;
/** A literal that is more frequent than this is no better a guide than the rule's own search. */
const UNITS_PER_HIT = 32;
const FEW_HITS = 16;

/** What one scan of a subject tells. */
export interface Survey {
  /** The rules that may match, in order. */
  readonly candidates: readonly number[];
  /** For each of those, where the literals of its guide end, in order. None without a guide, or if they abound. */
  readonly hits: readonly (readonly number[] | undefined)[];
}

/**
 * Tells which rules a subject can match, from the literals that they require.
 *
 * Each rule waits on one of its clauses, its trigger, and the others are looked at only once that holds. So
 * the work for a subject does not grow with the number of rules that share a common literal.
 */
export class RuleIndex {
  private readonly scanner: LiteralScanner;
  /** The clauses of rule `r` are those from `clausesAt[r]` up to `clausesAt[r + 1]`. */
  private readonly clausesAt: Int32Array;
  /** The same for the literals of a clause, as places in the scanner's `ids`. */
  private readonly literalsAt: Int32Array;

  /** For each id, a linked list of the places at which it stands in a trigger. */
  private readonly firstPlace: Int32Array;
  private readonly nextPlace: Int32Array;
  private readonly ruleAtPlace: Int32Array;

  /** For each rule, the ids of its guide's literals. */
  private readonly guideIds: (readonly number[])[];

  /** A bit for each rule that has no clause. */
  private readonly unconditional: Int32Array;
  /** A bit for each rule whose trigger holds. It is all zero between calls. */
  private readonly triggered: Int32Array;

  constructor(readonly profiles: readonly Profile[]) {
    const requirements = profiles.map(({ clauses }) => clauses);
    const clauses = joined(requirements);
    const literals = joined(clauses);
    this.scanner = new LiteralScanner(literals);
    this.clausesAt = startsOf(requirements);
    this.literalsAt = startsOf(clauses);
    this.firstPlace = new Int32Array(this.scanner.idLimit).fill(END);
    this.nextPlace = new Int32Array(literals.length);
    this.ruleAtPlace = new Int32Array(literals.length);
    this.unconditional = new Int32Array(wordsFor(profiles.length));
    this.triggered = new Int32Array(this.unconditional.length);

    this.guideIds = profiles.map(({ guide }, rule) =>
      guide ? this.idsOf(this.clausesAt[rule] + guide.clause) : [],
    );

    const costs = this.triggerCosts(literals);
    requirements.forEach((requirement, rule) => {
      if (requirement.length === 0) setBit(this.unconditional, rule);
      else this.addTrigger(rule, costs);
      for (const id of this.guideIds[rule]) this.scanner.watch(id);
    });
  }

  /** The rules that may match, in order. The list is the caller's, so a callout may use the index meanwhile. */
  candidates(subject: Subject, clock: Clock | undefined): number[] {
    this.scan(subject, 0, clock);
    return this.satisfiedRules();
  }

  survey(subject: Subject, clock: Clock | undefined): Survey {
    this.scan(subject, FEW_HITS + Math.floor(lengthOf(subject) / UNITS_PER_HIT), clock);
    const candidates = this.satisfiedRules();
    return { candidates, hits: candidates.map((rule) => this.hitsOf(rule)) };
  }

  private hitsOf(rule: number): readonly number[] | undefined {
    let hits: readonly number[] | undefined;
    for (const id of this.guideIds[rule]) {
      const ends = this.scanner.endsOf(id);
      if (ends === undefined) return undefined;
      hits = hits === undefined ? ends : merged(hits, ends);
    }
    return hits;
  }

  private idsOf(clause: number): number[] {
    const ids = [];
    for (let place = this.literalsAt[clause]; place < this.literalsAt[clause + 1]; place++)
      ids.push(this.scanner.ids[place]);
    return ids;
  }

  private satisfiedRules(): number[] {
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

  private scan(subject: Subject, mostEnds: number, clock: Clock | undefined): void {
    const length = this.nextPlace.length > 0 ? lengthOf(subject) : 0;
    this.scanner.reset(mostEnds);
    for (let start = 0; start < length; start += SCAN_STRIDE) {
      if (start > 0) clock?.check(SCAN_STRIDE * UNIT_NANOSECONDS);
      this.scanner.scan(subject, start, Math.min(length, start + SCAN_STRIDE));
    }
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
  private triggerCosts(literals: readonly string[]): Float64Array {
    const { literalsAt } = this;
    const { ids, idLimit } = this.scanner;
    const uses = new Int32Array(idLimit);
    for (const id of ids) uses[id]++;

    const costs = new Float64Array(literalsAt.length - 1);
    for (let clause = 0; clause < costs.length; clause++) {
      for (let place = literalsAt[clause]; place < literalsAt[clause + 1]; place++) {
        costs[clause] += chanceOf(literals[place]) + (uses[ids[place]] - 1) / literals.length;
      }
    }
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
