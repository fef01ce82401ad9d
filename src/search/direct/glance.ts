import { lengthOfText, unitOfText } from '../../core/text.js';
import { type Automaton, Column, Stop } from '../../jit/automaton.js';
import { hitBetween, NO_MATCH, type Outcome } from '../outcome.js';
import { Account } from './account.js';

/** The most units that a glance reads. */
export const GLANCE_UNITS = 40;

/** Makes a short attempt by a pattern's automaton, which spares the call of an engine. */
export class Glance {
  /** In units read, as is `worth`. */
  readonly account = new Account(16 * GLANCE_UNITS);
  /** What that call costs. */
  worth = 0;

  constructor(
    private readonly table: Automaton,
    private readonly hasGroups: boolean,
  ) {}

  /** Undefined if only an engine can tell. */
  attempt(text: string, from: number, skipsGroups?: boolean): Outcome | undefined {
    const { table } = this;
    const length = lengthOfText(text);
    const limit = Math.min(length, from + GLANCE_UNITS);
    let entry = table[from > 0 ? columnAt(text, from - 1) : Column.EDGE];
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
    this.account.note((tells ? this.worth : 0) - (at - from));
    return !tells ? undefined : end < 0 ? NO_MATCH : hitBetween(from, end);
  }
}

function columnAt(text: string, index: number): number {
  return Math.min(unitOfText(text, index), Column.BEYOND_ASCII);
}
