import type { Analysis } from '../analyse.js';
import { ANYTHING, viable } from '../analysis/first.js';
import { isObserved } from '../analysis/observed.js';
import { isAnchored } from '../plan/make-plan.js';
import { FORWARD } from '../tree.js';
import { type AsciiTable, tableOf } from './ascii-table.js';
import { type PlainLiteral, plainLiteralOf } from './plain-literal.js';
import { PrefixAutomaton } from './prefix-automaton.js';
import { Screen } from './screen.js';

/** The ways to answer from the string itself, which spare its copy. */
export class Shortcuts {
  /** Whether it makes one attempt only, whatever the options. */
  readonly isAnchored: boolean;
  /** The characters at which an attempt can succeed. */
  readonly openers: AsciiTable | undefined;
  readonly screen: Screen;
  readonly literal: PlainLiteral | undefined;
  readonly prefix: PrefixAutomaton | undefined;

  constructor({ tree, startRules, facts, fixedOptions, followsPcre2 }: Analysis) {
    // An option of the pattern can forbid a match of the tree, as `(*NOTEMPTY)` does.
    const isOrdinary = fixedOptions === 0 && !followsPcre2;
    const anchored = isAnchored(tree, startRules);
    this.isAnchored = anchored;
    this.openers = isObserved(tree) ? undefined : tableOf(viable(tree.root, FORWARD, ANYTHING));
    this.screen = new Screen(tree);
    this.literal = isOrdinary && !anchored && facts.groupCount === 0 ? plainLiteralOf(tree) : undefined;
    this.prefix = isOrdinary && anchored ? new PrefixAutomaton(tree.root) : undefined;
  }
}
