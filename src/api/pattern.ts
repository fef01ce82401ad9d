import { requireLength } from '../core/compile.js';
import { Uses } from '../core/constants.js';
import { isSureToCompile } from '../core/module.js';
import { Clock } from '../search/clock.js';
import { Matcher } from '../search/matcher.js';
import { ANCHORED } from '../search/options.js';
import type { Hit } from '../search/outcome.js';
import type { Subject } from '../search/subject.js';
import { cache } from '../patterns/cache.js';
import { Tier } from '../patterns/tier.js';
import { isSurelyValid } from '../syntax/ecmascript/surely-valid.js';
import { printSource } from '../syntax/print-source.js';
import type { PatternSpec } from '../syntax/source.js';
import { compileOptionsOf, Flag, parseFlags, printFlags } from './arguments/flags.js';
import { buildByteMatch, type ByteMatch, type Viewable } from './results/byte-match.js';
import { MatchBuilder, type PCREMatch } from './results/match-array.js';
import { type PCREOptions, settingsOf } from './arguments/options.js';

/** The clock for the `timeout` among the options, if there is one. */
export function clockFor({ timeout }: PCREOptions): Clock | undefined {
  return timeout === undefined || timeout === Infinity ? undefined : new Clock(timeout);
}

/** All that tells one pattern from another, as plain data. */
export interface PatternDefinition {
  readonly source: string;
  readonly flags: string;
  readonly options: PCREOptions;
}

/** A source, flags and options, made ready to search. Equal `PCRE`s share one if they cannot tell. */
export class Pattern {
  /** In their usual order. */
  readonly flags: string;
  /** Bits of `Flag`. */
  readonly flagBits: number;
  /** The options that `y` adds to each search. */
  readonly searchOptions: number;
  readonly definition: PatternDefinition;
  /** The last mark that the latest search without a match passed. */
  failureMark: string | undefined = undefined;
  private readonly spec: PatternSpec;
  private knownMatcher: Matcher | undefined = undefined;
  private knownBuilder: MatchBuilder | undefined = undefined;
  private knownPrintedSource: string | undefined = undefined;

  /** @param options As `checkOptions` gives them. */
  constructor(
    /** As the user wrote it, without the escapes that `PCRE.source` adds. */
    readonly source: string,
    flags: string,
    readonly options: PCREOptions,
    private readonly clock = clockFor(options),
    isForBytes = false,
    isKnownValid = false,
  ) {
    requireLength(source.length, isForBytes ? 'bytes' : 'characters');
    this.flagBits = parseFlags(flags);
    this.flags = flags.length < 2 ? flags : printFlags(this.flagBits);
    this.searchOptions = this.flagBits & Flag.STICKY ? ANCHORED : 0;
    const settings = settingsOf(compileOptionsOf(this.flagBits), options);
    this.spec = { source, settings, dialect: options.dialect ?? 'pcre', isForBytes };
    this.definition = Object.freeze({ source, flags: this.flags, options });
    if (!isKnownValid && !this.mayWait()) this.compile();
  }

  get matcher(): Matcher {
    return this.knownMatcher ?? this.compile();
  }

  get builder(): MatchBuilder {
    return this.knownBuilder ?? this.makeBuilder();
  }

  /** As RegExp's `source` has it. */
  get printedSource(): string {
    return (this.knownPrintedSource ??= printSource(this.spec));
  }

  /** Whether nobody could tell if all equal patterns were this one: it has no clock, callout or `failureMark`. */
  get isShareable(): boolean {
    const hasMarks = this.spec.dialect === 'pcre' && (this.matcher.program.facts.features & Uses.MARK) !== 0;
    return !hasMarks && this.clock === undefined && this.options.callout === undefined;
  }

  search(subject: Subject, from: number, options: number, skipsGroups?: boolean): Hit | null {
    const outcome = this.matcher.search(subject, from, options, skipsGroups);
    if (outcome.isHit) return outcome;
    this.failureMark = outcome.mark;
    return null;
  }

  /** The array that `exec` returns. */
  toMatch(text: string, hit: Hit): PCREMatch {
    const match = this.builder.build(text, hit);
    return this.flagBits & Flag.HAS_INDICES ? this.withIndices(match, hit) : match;
  }

  toByteMatch(bytes: Viewable, hit: Hit): ByteMatch {
    const match = buildByteMatch(this.matcher.program, this.builder, bytes, hit);
    return this.flagBits & Flag.HAS_INDICES ? this.withIndices(match, hit) : match;
  }

  /** One for another owner. */
  copy(): Pattern {
    return this.isShareable ? this : this.anew();
  }

  /** Frees what is in the core, and gives an equal pattern that holds no code. Other owners of this one keep theirs. */
  dispose(): Pattern {
    if (this.knownMatcher !== undefined) cache.evict(this.knownMatcher.tier);
    return this.anew();
  }

  private anew(): Pattern {
    return new Pattern(
      this.source,
      this.flags,
      this.options,
      clockFor(this.options),
      this.spec.isForBytes,
      true,
    );
  }

  /** Whether compiling can be left to the first use, because it is sure to raise no syntax error. */
  private mayWait(): boolean {
    const { source, settings, dialect, isForBytes } = this.spec;
    const isAutomatic = (this.options.engine ?? 'auto') === 'auto';
    return (
      dialect === 'ecmascript' &&
      isAutomatic &&
      !isForBytes &&
      isSureToCompile() &&
      isSurelyValid(source, settings)
    );
  }

  private makeBuilder(): MatchBuilder {
    return (this.knownBuilder = MatchBuilder.for(this.matcher.program));
  }

  private compile(): Matcher {
    return (this.knownMatcher = new Matcher(Tier.for(this.spec), this.options, this.clock));
  }

  private withIndices<Match extends PCREMatch | ByteMatch>(match: Match, hit: Hit): Match {
    match.indices = this.builder.indices(hit);
    return match;
  }
}
