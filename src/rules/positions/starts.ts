import { Habit } from '../../jit/profile.js';
import { ANCHORED } from '../../search/options.js';
import { splitsCharacter, type Subject } from '../../search/subject.js';
import type { Call } from '../call.js';
import { lasting } from '../hits.js';
import { type CompiledRule, earlier, type Found } from '../rule.js';
import { lowestRule, setBit, wordsFor } from '../rule-bits.js';
import { Openers } from './openers.js';

/** So many attempts in vain cost what it does to work out a rule's opening. Until then its first character must do. */
const FAILURES_PER_OPENING = 200;

/** Where each rule of a set can start a match, whatever the subject. */
export class Starts {
  readonly habits: readonly Habit[];
  readonly openers: Openers;
  /** A bit for each rule that is asked from position to position, and for each that is asked where a search begins. */
  readonly walking: number[];
  readonly pinned: number[];
  /** The others, which have to be searched for before any position is asked about. */
  readonly searched: CompiledRule[] = [];
  /** Those that are asked from position to position, and yet search from where a search begins. */
  readonly steady: CompiledRule[] = [];
  /** A bit for each rule whose anchored match has the index of its attempt, and the other rules. */
  private readonly inPlace: number[];
  private readonly shifting: CompiledRule[] = [];
  private readonly failures: Int32Array;
  private readonly readsCharacters: boolean;

  constructor(private readonly rules: readonly CompiledRule[]) {
    const noRules = (): number[] => Array.from({ length: wordsFor(rules.length) }, () => 0);
    [this.walking, this.pinned, this.inPlace] = [noRules(), noRules(), noRules()];
    this.habits = rules.map(({ habit }) => habit);
    this.openers = new Openers(rules.length);
    this.failures = new Int32Array(rules.length);
    this.readsCharacters = rules.some(({ matcher }) => matcher.program.stepsOverPairs);
    for (const rule of rules) this.add(rule);
  }

  /** Whether some rule would move a search from here to the edge of a character. No shortcut allows for that. */
  splitsCharacter(subject: Subject, position: number): boolean {
    return this.readsCharacters && splitsCharacter(subject, position);
  }

  noteFailure(rule: number): void {
    if (this.failures[rule] <= FAILURES_PER_OPENING && this.failures[rule]++ === FAILURES_PER_OPENING)
      this.openers.narrow(rule, this.rules[rule].matcher.tier.opening);
  }

  findAnchored(call: Call, position: number): Found | undefined {
    if (this.splitsCharacter(call.subject, position)) return earliestAnchored(this.rules, call, position);
    if (this.shifting.length === 0) return this.firstInPlace(call, position);
    return earlier(earliestAnchored(this.shifting, call, position), this.firstInPlace(call, position));
  }

  private firstInPlace(call: Call, position: number): Found | undefined {
    const { openers, rules, inPlace } = this;
    for (let word = 0; word < inPlace.length; word++) {
      // `onLimit` may have used the set meanwhile.
      openers.moveTo(call.subject, position);
      for (let bits = openers.bits(word) & inPlace[word]; bits !== 0; bits &= bits - 1) {
        const rule = rules[lowestRule(word, bits)];
        const hit = call.search(rule, position, ANCHORED);
        if (hit !== undefined) return { rule, hit };
        this.noteFailure(rule.index);
      }
    }
    return undefined;
  }

  private add(rule: CompiledRule): void {
    const { index, keeps } = rule;
    const { tier, program } = rule.matcher;
    const habit = this.habits[index];
    const isSearched = habit === Habit.SEARCHING || habit === Habit.ERRATIC;
    if (isSearched || keeps) this.shifting.push(rule);
    else setBit(this.inPlace, index);
    if (isSearched) {
      this.searched.push(rule);
      return;
    }
    if (habit === Habit.STEADY) this.steady.push(rule);
    setBit(habit === Habit.PINNED ? this.pinned : this.walking, index);
    this.openers.narrow(index, keeps || tier.isSaved ? tier.opening : [undefined, program.facts.openers]);
  }
}

function earliestAnchored(rules: readonly CompiledRule[], call: Call, position: number): Found | undefined {
  let best: Found | undefined;
  for (const rule of rules) {
    const hit = call.search(rule, position, ANCHORED);
    if (hit !== undefined && (best === undefined || hit.start < best.hit.start))
      best = { rule, hit: lasting(rule, hit) };
  }
  return best;
}
