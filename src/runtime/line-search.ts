import { Pcre2 } from '../core/constants.js';
import { type JitPattern, type SearchFunction, Variant } from '../jit/jit-pattern.js';
import { Goal } from '../jit/shortcuts/goal.js';
import { type PrefixAutomaton, Verdict } from '../jit/shortcuts/prefix-automaton.js';
import type { Screen } from '../jit/shortcuts/screen.js';
import { type Need, needOf } from './copy.js';
import { type Limits, ORDINARY_STEPS } from './limits.js';
import { NO_MATCH, openLineRequest, recordOfText } from './request.js';
import { INITIAL_STACK_BYTES } from './workspace.js';

/** The search has turned out to be expensive, and must be made in full. */
export const UNDECIDED = -2;
/** There is a match, which has not been placed. */
const SOMEWHERE = -3;

/** Whether the limits allow all that the search of a line may take. */
export function allowLines(limits: Limits): boolean {
  return limits.steps(0) >= ORDINARY_STEPS && limits.stackBytes >= INITIAL_STACK_BYTES;
}

/**
 * Searches short subjects from their start, with no options. Where a pattern is tried on line after line, the way
 * to the generated code and back is most of the work, so this one is kept short.
 */
export class LineSearch {
  private readonly literal: string | undefined;
  private readonly screen: Screen;
  private readonly prefix: PrefixAutomaton | undefined;
  private readonly need: Need;
  private readonly generated: SearchFunction;

  constructor(jit: JitPattern) {
    const { literal, screen, prefix } = jit.shortcuts;
    this.literal = literal?.text;
    this.screen = screen;
    this.prefix = prefix;
    this.need = needOf(jit.readsSurrogates);
    this.generated = jit.searchFunction(Variant.FAST);
  }

  /** A record, `NO_MATCH` or `UNDECIDED`. Or `SOMEWHERE`, if that serves the goal. */
  search(text: string, goal: Goal): number {
    const { literal, prefix } = this;
    if (literal !== undefined) return recordOfText(text, literal, 0);
    if (prefix !== undefined) {
      const verdict = prefix.judge(text, goal);
      if (verdict === Verdict.FAILS) return NO_MATCH;
      if (verdict === Verdict.MATCHES && goal === Goal.EXISTENCE) return SOMEWHERE;
    }
    return this.screen.rejects(text) ? NO_MATCH : this.searchCopy(text);
  }

  private searchCopy(text: string): number {
    const { generated } = this;
    const record = openLineRequest(text, this.need);
    const status = generated();
    return status === 1 ? record : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
  }
}
