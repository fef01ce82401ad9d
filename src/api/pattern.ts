import { Pcre2 } from '../core/constants.js';
import { Clock } from '../search/clock.js';
import { Matcher } from '../search/matcher.js';
import { Program } from '../patterns/program.js';
import { compileOptionsOf, Flag, parseFlags, printFlags } from './arguments/flags.js';
import { buildByteMatch, type ByteMatch } from './results/byte-match.js';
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
  readonly matcher: Matcher;
  readonly builder: MatchBuilder;
  readonly definition: PatternDefinition;

  /** @param options As `checkOptions` gives them. */
  constructor(
    /** As the user wrote it, without the escapes that `PCRE.source` adds. */
    readonly source: string,
    flags: string,
    readonly options: PCREOptions,
    clock = clockFor(options),
    isForBytes = false,
  ) {
    this.flagBits = parseFlags(flags);
    this.flags = flags.length < 2 ? flags : printFlags(this.flagBits);
    this.searchOptions = this.flagBits & Flag.STICKY ? Pcre2.ANCHORED | 0 : 0;
    const settings = settingsOf(compileOptionsOf(this.flagBits), options);
    const program = Program.for({ source, settings, dialect: options.dialect ?? 'pcre', isForBytes });
    this.matcher = new Matcher(program, options, clock);
    this.builder = MatchBuilder.for(program);
    this.definition = Object.freeze({ source, flags: this.flags, options });
  }

  /** The array that `exec` returns for a record. */
  toMatch(text: string, record: number): PCREMatch {
    return this.withIndices(this.builder.build(text, record), record);
  }

  /** @param first The position in the subject of the first of these bytes. */
  toByteMatch(bytes: Uint8Array, record: number, first?: number): ByteMatch {
    return this.withIndices(buildByteMatch(this.matcher.program, this.builder, bytes, record, first), record);
  }

  private withIndices<Match extends PCREMatch | ByteMatch>(match: Match, record: number): Match {
    if (this.flagBits & Flag.HAS_INDICES) match.indices = this.builder.indices(record);
    return match;
  }
}
