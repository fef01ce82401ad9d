import type { PCREOptions } from '../arguments/options.js';
import type { BytePCRE, BytePCREOptions } from '../byte-pcre.js';
import type { ByteMatch } from '../results/byte-match.js';
import type { PCREMatch } from '../results/match-array.js';
import { AnySet } from './any-set.js';

/** A string takes the set's flags. A ready-made pattern keeps its own. A rule's `flags` replace either. */
export type Rule<ReadyMade = RegExp> =
  | string
  | ReadyMade
  | { readonly pattern: string | ReadyMade; readonly flags?: string; readonly name?: string };

export type ByteRule = Rule<RegExp | BytePCRE>;

/** Many patterns, searched as a loop over them would, but without running those that cannot match. */
export class PatternSet<Given extends Rule = Rule> extends AnySet<string, PCREMatch, Given> {
  /** Throws one error, a `BadRulesError`, for all the rules that are bad. */
  constructor(rules: Iterable<Given>, flags = '', options?: PCREOptions) {
    super(rules, flags, options, false);
  }
}

/** A `PatternSet` that searches bytes. Each rule means what it does as a `BytePCRE`. */
export class BytePatternSet<Given extends ByteRule = ByteRule> extends AnySet<Uint8Array, ByteMatch, Given> {
  /** Throws one error, a `BadRulesError`, for all the rules that are bad. */
  constructor(rules: Iterable<Given>, flags = '', options?: BytePCREOptions) {
    super(rules, flags, options, true);
  }
}
