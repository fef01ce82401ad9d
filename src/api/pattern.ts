import { Pcre2, Uses } from '../core/constants.js';
import { isSureToCompile } from '../core/module.js';
import { Clock } from '../search/clock.js';
import { Matcher } from '../search/matcher.js';
import { Program } from '../patterns/program.js';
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

/** A source, flags and options, made ready to search. It never changes, so copies of a `PCRE` share it. */
export class Pattern {
  /** In their usual order. */
  readonly flags: string;
  /** Bits of `Flag`. */
  readonly flagBits: number;
  /** The options that `y` adds to each search. */
  readonly searchOptions: number;
  readonly definition: PatternDefinition;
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
  ) {
    this.flagBits = parseFlags(flags);
    this.flags = flags.length < 2 ? flags : printFlags(this.flagBits);
    this.searchOptions = this.flagBits & Flag.STICKY ? Pcre2.ANCHORED | 0 : 0;
    const settings = settingsOf(compileOptionsOf(this.flagBits), options);
    this.spec = { source, settings, dialect: options.dialect ?? 'pcre', isForBytes };
    this.definition = Object.freeze({ source, flags: this.flags, options });
    if (!this.mayWait()) this.compile();
  }

  get matcher(): Matcher {
    return this.knownMatcher ?? this.compile();
  }

  get builder(): MatchBuilder {
    return this.knownBuilder ?? (this.knownBuilder = MatchBuilder.for(this.matcher.program));
  }

  /** As RegExp's `source` has it. */
  get printedSource(): string {
    return (this.knownPrintedSource ??= printSource(this.spec));
  }

  /** Whether nobody could tell if all equal patterns were this one: it has no clock, callout or `failureMark`. */
  get isShareable(): boolean {
    const hasMarks = ((this.knownMatcher?.program.facts.features ?? 0) & Uses.MARK) !== 0;
    return !hasMarks && this.clock === undefined && this.options.callout === undefined;
  }

  /** The array that `exec` returns for a record. */
  toMatch(text: string, record: number): PCREMatch {
    const match = this.builder.build(text, record);
    return this.flagBits & Flag.HAS_INDICES ? this.withIndices(match, record) : match;
  }

  toByteMatch(bytes: Viewable, record: number): ByteMatch {
    const match = buildByteMatch(this.matcher.program, this.builder, bytes, record);
    return this.flagBits & Flag.HAS_INDICES ? this.withIndices(match, record) : match;
  }

  dispose(): void {
    this.knownMatcher?.dispose();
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

  private compile(): Matcher {
    return (this.knownMatcher = new Matcher(Program.for(this.spec), this.options, this.clock));
  }

  private withIndices<Match extends PCREMatch | ByteMatch>(match: Match, record: number): Match {
    match.indices = this.builder.indices(record);
    return match;
  }
}
