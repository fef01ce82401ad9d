import type { Explanation } from './results/explain.js';
import { toText } from './arguments/coerce.js';
import type { DfaMatch, DfaOptions } from './dfa-match.js';
import { Executable, hasFlag, patternOf } from './regexp/exec.js';
import { count, Finder } from './find.js';
import { Flag } from './arguments/flags.js';
import type { PatternInfo } from './results/info.js';
import type { PCREMatch } from './results/match-array.js';
import { MatchIterator } from './results/match-iterator.js';
import type { PCREOptions } from './arguments/options.js';
import { FIND_SCHEMA, type FindOptions, type SearchOptions } from './arguments/search-options.js';
import { type SplitOptions, splitAsPhp } from './split.js';
import type { InStream, Source, StreamOptions, SubstituteInOptions } from './streams/types.js';
import type { Template } from './substitute/options.js';
import type { SubstituteOptions } from './substitute/substitute.js';
import { validate } from './arguments/validate.js';
import { dfaMatch, explain, findAllIn, infoOf, substitute, substituteIn } from './extras.late.js';

/**
 * What `PCRE` has beyond RegExp. It stands on a prototype of its own: V8 finds what the String methods look for twice as
 * fast among at most 32 properties.
 */
export class BeyondRegExp extends Executable {
  /** `x` or `xx` */
  get extended(): boolean {
    return hasFlag(this, Flag.EXTENDED);
  }

  /** `xx` */
  get extendedMore(): boolean {
    return hasFlag(this, Flag.EXTENDED_MORE);
  }

  /** `n` */
  get noAutoCapture(): boolean {
    return hasFlag(this, Flag.NO_AUTO_CAPTURE);
  }

  /** `U` */
  get ungreedy(): boolean {
    return hasFlag(this, Flag.UNGREEDY);
  }

  /** `J` */
  get dupNames(): boolean {
    return hasFlag(this, Flag.DUP_NAMES);
  }

  /** `A` */
  get anchored(): boolean {
    return hasFlag(this, Flag.ANCHORED);
  }

  /** `D` */
  get dollarEndOnly(): boolean {
    return hasFlag(this, Flag.DOLLAR_END_ONLY);
  }

  /** Those that were given or inherited. */
  get options(): PCREOptions {
    return patternOf(this).options;
  }

  get info(): PatternInfo {
    return infoOf(patternOf(this));
  }

  /** The last mark passed by the latest search that found no match. */
  get failureMark(): string | undefined {
    return patternOf(this).failureMark;
  }

  /** The first match under options for this call. It neither reads nor sets `lastIndex`. */
  find(subject: string, options?: FindOptions): PCREMatch | null {
    return new Finder<PCREMatch>(
      patternOf(this),
      toText(subject),
      validate(options, FIND_SCHEMA),
      true,
    ).nextMatch();
  }

  /** All matches, with or without `g`, as PCRE2 finds them: a longer match may start where an empty one did. */
  findAll(subject: string, options?: FindOptions): IterableIterator<PCREMatch> {
    return new MatchIterator(
      new Finder<PCREMatch>(patternOf(this), toText(subject), validate(options, FIND_SCHEMA), true),
    );
  }

  /** The number of matches that `matchAll` would give, with or without `g`. */
  count(subject: string, options?: SearchOptions): number {
    return count(patternOf(this), toText(subject), options);
  }

  /** Replaces the first match, or under `g` all, by a template in PCRE2's syntax or by what a function gives. */
  substitute(subject: string, template: Template<string, PCREMatch>, options?: SubstituteOptions): string {
    return substitute(patternOf(this), toText(subject), template, options) as string;
  }

  /** The pieces between the matches, as PHP's `preg_split` gives them. */
  split(subject: string, options?: SplitOptions): string[] {
    return splitAsPhp(patternOf(this), toText(subject), options) as string[];
  }

  /** What `findAll` gives for the joined chunks, each match as soon as no later input could change it. */
  findAllIn(source: Source<string>, options?: StreamOptions): AsyncIterableIterator<InStream<PCREMatch>> {
    return findAllIn(patternOf(this), source, options);
  }

  /** What `substitute` gives for the joined chunks, in pieces. */
  substituteIn(
    source: Source<string>,
    template: Template<string, InStream<PCREMatch>>,
    options?: SubstituteInOptions,
  ): AsyncIterableIterator<string> {
    return substituteIn(patternOf(this), source, template, options);
  }

  /** Runs PCRE2's DFA matcher, which finds the longest match and those shorter, but no captures. */
  dfa(subject: string, options?: DfaOptions): DfaMatch | null {
    return dfaMatch(patternOf(this), toText(subject), options);
  }

  /** Says which engine runs the pattern, and how it searches. */
  explain(): Explanation {
    return explain(patternOf(this).matcher);
  }
}
