import { mayHold } from '../../core/rough-set.js';
import type { Opening } from '../../jit/profile.js';
import { lengthOf, type Subject, unitOf } from '../../search/subject.js';
import { wordsFor } from '../rule-bits.js';

/** The columns are the ASCII characters, one for all other units, and one that tells nothing. */
const BEYOND_ASCII = 128;
const UNKNOWN = 129;
const COLUMNS = 130;
/** For the unit before a position, and the three from there on. */
const ROWS = 4;

/** Tells from the units around a position which rules can start a match there. */
export class Openers {
  private readonly words: number;
  /** For each row and column, a bit for each rule that it rules out. */
  private readonly table: Int32Array;
  /** Where in the table the bits begin for the units around the latest position. */
  private before = 0;
  private first = 0;
  private second = 0;
  private third = 0;

  constructor(ruleCount: number) {
    this.words = wordsFor(ruleCount);
    this.table = new Int32Array(ROWS * COLUMNS * this.words);
  }

  /** A rule can start anywhere until this is called. */
  narrow(rule: number, opening: readonly (Opening[number] | undefined)[]): void {
    opening.forEach((units, row) => {
      for (let column = 0; units !== undefined && column < UNKNOWN; column++) {
        if (!mayHold(units, column))
          this.table[(row * COLUMNS + column) * this.words + (rule >> 5)] |= 1 << rule;
      }
    });
  }

  /** In UTF-8, it is not known how far a character beyond ASCII reaches. */
  moveTo(subject: Subject, position: number): void {
    const { words } = this;
    const left = lengthOf(subject) - position;
    const before = position > 0 ? Math.min(unitOf(subject, position - 1), BEYOND_ASCII) : UNKNOWN;
    const first = left > 0 ? Math.min(unitOf(subject, position), BEYOND_ASCII) : UNKNOWN;
    const second =
      left > 1 && first < BEYOND_ASCII ? Math.min(unitOf(subject, position + 1), BEYOND_ASCII) : UNKNOWN;
    const third =
      left > 2 && second < BEYOND_ASCII ? Math.min(unitOf(subject, position + 2), BEYOND_ASCII) : UNKNOWN;
    // Invalid UTF-8 before a position is like the start of the subject.
    this.before = words * (before === BEYOND_ASCII ? UNKNOWN : before);
    this.first = words * (COLUMNS + first);
    this.second = words * (2 * COLUMNS + second);
    this.third = words * (3 * COLUMNS + third);
  }

  /** One word of the rules that can start at the latest position. */
  bits(word: number): number {
    const { table } = this;
    return ~(
      table[this.before + word] |
      table[this.first + word] |
      table[this.second + word] |
      table[this.third + word]
    );
  }
}
