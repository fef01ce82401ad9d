import type { RuleIdentity } from '../../core/errors.js';
import type { RuleLimitError } from '../../rules/rule-errors.js';
import type { SearchOptions } from '../arguments/search-options.js';
import type { Explanation } from '../results/explain.js';
import type { PCREMatch } from '../results/match-array.js';
import type { StreamOptions } from '../streams/types.js';
import type { Template, TemplateOptions } from '../substitute/options.js';

export interface RuleMatch<Match = PCREMatch> extends RuleIdentity {
  /** What the rule's own `find` gives. */
  readonly match: Match;
}

export interface SetOptions extends Pick<SearchOptions, 'start'> {
  /**
   * Gets the error of a rule that has reached a limit. That rule finds nothing more in this call, and the others go on.
   * Without it the call throws. The set's own `timeout` always does.
   */
  readonly onLimit?: (error: RuleLimitError) => void;
}

export interface SetFindOptions extends SetOptions, Pick<SearchOptions, 'anchored'> {}

export interface SetSubstituteOptions<Match = PCREMatch, Text = string>
  extends SetFindOptions, TemplateOptions<RuleMatch<Match>, Text> {}

/** The options of a method, for its counterpart on a stream. */
export type SetStreamOptions<Options = SetOptions> = Omit<Options, 'start'> &
  Pick<StreamOptions, 'maxBuffered'>;

/** One template for all rules, or one for each. */
export type SetReplacement<Match = PCREMatch, Text = string> =
  Template<Text | string, RuleMatch<Match>> | readonly Template<Text | string, RuleMatch<Match>>[];

export interface RuleExplanation extends RuleIdentity, Explanation {
  /** The rule runs only on a subject that has one or more of these, in any case. With none, it always runs. */
  readonly literals: string[];
}
