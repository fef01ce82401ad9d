import { Pcre2 } from '../core/constants.js';
import { splitsCharacter, type Subject } from '../search/subject.js';
import { Openers } from './openers.js';
import { Habit } from '../jit/profile.js';
import { type CompiledRule, earlier, type Found } from './rule.js';
import { setBit, lowestRule, wordsFor } from './rule-bits.js';
import type { RuleIndex } from './rule-index.js';

/** What a set needs to tell which rule matches first, whatever the subject. */
export class Locator<Result> {
  /** Of the rules that roam or are pinned. */
  readonly openers: Openers;
  /** A bit for each rule that roams. */
  readonly roaming: number[];
  /** The rules of other habits, of which only a search can tell where they match. */
  readonly searched: number[] = [];
  private readonly readsCharacters: boolean;

  constructor(
    readonly rules: readonly CompiledRule<Result>[],
    readonly index: RuleIndex,
  ) {
    this.openers = new Openers(rules.length);
    this.roaming = Array.from({ length: wordsFor(rules.length) }, () => 0);
    index.profiles.forEach(({ habit }, rule) => {
      if (habit === Habit.ROAMING) setBit(this.roaming, rule);
      if (habit === Habit.ROAMING || habit === Habit.PINNED) this.openers.add(rule, rules[rule].matcher);
      else this.searched.push(rule);
    });
    this.readsCharacters = rules.some(({ matcher }) => matcher.program.stepsOverPairs);
  }

  /** Whether some rule would move a search from here to the edge of a character. No shortcut allows for that. */
  splitsCharacter(subject: Subject, position: number): boolean {
    return this.readsCharacters && splitsCharacter(subject, position);
  }

  findByLoop(subject: Subject, from: number, options: number): Found<Result> | undefined {
    let best: Found<Result> | undefined;
    for (const rule of this.rules) best = earlier(best, rule.find(subject, from, options));
    return best;
  }

  findAnchored(subject: Subject, position: number): Found<Result> | undefined {
    const { rules, searched } = this;
    if (this.splitsCharacter(subject, position)) return this.findByLoop(subject, position, ANCHORED);
    let best = this.firstToOpen(subject, position);
    for (let i = 0; i < searched.length; i++)
      best = earlier(best, rules[searched[i]].find(subject, position, ANCHORED));
    return best;
  }

  private firstToOpen(subject: Subject, position: number): Found<Result> | undefined {
    const { openers, rules } = this;
    openers.moveTo(subject, position);
    for (let word = 0; word < this.roaming.length; word++) {
      for (let bits = openers.bits(word); bits !== 0; bits &= bits - 1) {
        const found = rules[lowestRule(word, bits)].find(subject, position, ANCHORED);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }
}

export const ANCHORED = Pcre2.ANCHORED | 0;
