import { lengthOfText, unitOfText } from '../../core/text.js';
import { type Automaton, Column, Stop } from '../../jit/automaton.js';
import { hitBetween, NO_MATCH, type Outcome } from '../outcome.js';
import { Account } from './account.js';

/** The most units that a glance reads. */
export const GLANCE_UNITS = 40;
/** Those that it reads in the time of a call, if that reads in place and if it copies. */
const IN_PLACE_CALL_UNITS = 16;
const COPIED_CALL_UNITS = 32;

/** Makes a short attempt by a pattern's automaton, which spares the call of an engine. */
export class Glance {
  /** In units read, as is `worth`. */
  readonly account = new Account(16 * GLANCE_UNITS);
  private readonly worth: number;
  /** Whether it matters which unit comes before the attempt, as it does for `\b`. */
  private readonly looksBack: boolean;

  constructor(
    private readonly table: Automaton,
    private readonly hasGroups: boolean,
    isCallInPlace: boolean,
  ) {
    this.worth = isCallInPlace ? IN_PLACE_CALL_UNITS : COPIED_CALL_UNITS;
    this.looksBack = table.subarray(0, Column.EDGE).some((entry) => entry !== table[0]);
  }

  /** Undefined if only an engine can tell. */
  attempt(text: string, from: number, skipsGroups?: boolean): Outcome | undefined {
    const { table } = this;
    const length = lengthOfText(text);
    const limit = Math.min(length, from + GLANCE_UNITS);
    let entry = table[from === 0 ? Column.EDGE : this.looksBack ? columnAt(text, from - 1) : 0];
    let end = -1;
    let at = from;
    for (; at < limit && entry >= Column.COUNT; at++) {
      entry = table[(entry & ~1) + columnAt(text, at)];
      if (entry & 1) end = at;
    }
    if (at === length && entry >= Column.COUNT) {
      entry = table[(entry & ~1) + Column.EDGE];
      if (entry & 1) end = at;
    }
    const tells = entry < Stop.LOST && (end < 0 || skipsGroups === true || !this.hasGroups);
    // What the first unit tells, the look would know without a glance.
    if (at - from > 1) this.account.note((tells ? this.worth : 0) - (at - from));
    return !tells ? undefined : end < 0 ? NO_MATCH : hitBetween(from, end);
  }
}

function columnAt(text: string, index: number): number {
  return Math.min(unitOfText(text, index), Column.BEYOND_ASCII);
}
