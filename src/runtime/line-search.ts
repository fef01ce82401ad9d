import { Pcre2 } from '../core/constants.js';
import { Status } from '../core/status.js';
import { lengthOfText } from '../core/text.js';
import { type JitPattern, type SearchFunction, Variant } from '../jit/jit-pattern.js';
import { Goal } from '../jit/shortcuts/goal.js';
import { type PrefixAutomaton, Verdict } from '../jit/shortcuts/prefix-automaton.js';
import type { Screen } from '../jit/shortcuts/screen.js';
import type { Resident } from './code-cache.js';
import { type Need, needOf } from './copy.js';
import { type Limits, ORDINARY_STEPS } from './limits.js';
import { NO_MATCH, openLineRequest, recordOfText } from './request.js';
import { SHORT_LENGTH } from './subjects.js';
import { INITIAL_STACK_BYTES } from './workspace.js';

/** The search must be made in full: the subject is long, the code is gone, or it has turned out to be expensive. */
export const UNDECIDED = -2;
/** There is a match, which has not been placed. */
const SOMEWHERE = -3;

const declining: SearchFunction = () => Status.OUT_OF_FUEL;

/** Whether the limits allow all that the search of a line may take. */
export function allowLines(limits: Limits): boolean {
  return limits.steps(0) >= ORDINARY_STEPS && limits.stackBytes >= INITIAL_STACK_BYTES;
}

/**
 * Searches short subjects from their start, with no options. Where a pattern is tried on line after line, the way
 * to the generated code and back is most of the work, so this one is kept short.
 */
export class LineSearch {
  private longest = SHORT_LENGTH;
  private readonly literal: string | undefined;
  private readonly need: Need;
  private prefix: PrefixAutomaton | undefined;
  private screen: Screen | undefined;
  private generated: SearchFunction;

  /** @param owner What holds the code in the cache. */
  constructor(
    jit: JitPattern,
    private readonly owner: Resident,
  ) {
    const { literal, screen, prefix } = jit.shortcuts;
    this.literal = literal?.text;
    this.need = needOf(jit.readsSurrogates);
    this.prefix = prefix;
    this.screen = screen;
    this.generated = jit.searchFunction(Variant.FAST);
  }

  /** A record, `NO_MATCH` or `UNDECIDED`. Or `SOMEWHERE`, if that serves the goal. */
  search(text: string, goal: Goal): number {
    if (lengthOfText(text) > this.longest) return UNDECIDED;
    this.owner.used = true;
    const { literal, prefix, screen } = this;
    if (literal !== undefined) return recordOfText(text, literal, 0);
    if (prefix !== undefined) {
      const verdict = prefix.judge(text, goal);
      if (verdict === Verdict.FAILS) return NO_MATCH;
      if (verdict === Verdict.MATCHES && goal === Goal.EXISTENCE) return SOMEWHERE;
    }
    return screen?.rejects(text) === true ? NO_MATCH : this.searchCopy(text);
  }

  /** Its users may keep it after its code has been dropped. It then takes no subject, and holds nothing large. */
  close(): void {
    this.longest = -1;
    this.prefix = this.screen = undefined;
    this.generated = declining;
  }

  private searchCopy(text: string): number {
    const { generated } = this;
    const record = openLineRequest(text, this.need);
    const status = generated();
    return status === 1 ? record : status === Pcre2.ERROR_NOMATCH ? NO_MATCH : UNDECIDED;
  }
}
