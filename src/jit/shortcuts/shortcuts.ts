import type { Analysis } from '../analyse.js';
import { type PlainLiteral, plainLiteralOf } from './plain-literal.js';
import { PrefixAutomaton } from './prefix-automaton.js';
import { Screen } from './screen.js';

/** The ways to answer from the string itself, which spare its copy. */
export class Shortcuts {
  readonly screen: Screen;
  readonly literal: PlainLiteral | undefined;
  readonly prefix: PrefixAutomaton | undefined;

  constructor({ tree, isAnchored, facts, fixedOptions, followsPcre2 }: Analysis) {
    // An option of the pattern can forbid a match of the tree, as `(*NOTEMPTY)` does.
    const isOrdinary = fixedOptions === 0 && !followsPcre2;
    this.screen = new Screen(tree);
    this.literal = isOrdinary && !isAnchored && facts.groupCount === 0 ? plainLiteralOf(tree) : undefined;
    this.prefix = isOrdinary && isAnchored ? new PrefixAutomaton(tree.root) : undefined;
  }
}
