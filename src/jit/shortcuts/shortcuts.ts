import type { Plan } from '../plan/plan.js';
import type { Tree } from '../tree.js';
import { type PlainLiteral, plainLiteralOf } from './plain-literal.js';
import { PrefixAutomaton } from './prefix-automaton.js';
import { Screen } from './screen.js';

/** The ways to answer from the string itself, which spare its copy. */
export interface Shortcuts {
  readonly screen: Screen;
  readonly literal: PlainLiteral | undefined;
  readonly prefix: PrefixAutomaton | undefined;
}

/** @param takesAnyMatch Whether no option of the pattern forbids a match of the tree, as `(*NOTEMPTY)` does. */
export function shortcutsOf(tree: Tree, plan: Plan, groupCount: number, takesAnyMatch: boolean): Shortcuts {
  const isOrdinary = takesAnyMatch && !plan.followsPcre2;
  return {
    screen: new Screen(tree),
    literal: isOrdinary && !plan.anchored && groupCount === 0 ? plainLiteralOf(tree) : undefined,
    prefix: isOrdinary && plan.anchored ? new PrefixAutomaton(tree.root) : undefined,
  };
}
