import { toBytes } from './arguments/bytes.js';
import { toText } from './arguments/coerce.js';
import { checkOptions, type PCREOptions } from './arguments/options.js';
import { FIND_SCHEMA, type FindOptions, type SearchOptions } from './arguments/search-options.js';
import { validate } from './arguments/validate.js';
import { classOf } from './class-of.js';
import { BYTE_PATTERN, type Defined, States } from './definition.js';
import { count, Finder } from './find.js';
import type { GlobOptions, PosixOptions } from './foreign-syntax.js';
import { fromLiteral, type LiteralOptions } from './literal.js';
import { clockFor, Pattern, type PatternDefinition } from './pattern.js';
import type { PCRE } from './pcre.js';
import { originOf } from './regexp/construct.js';
import { INSPECT, inspect } from './regexp/inspect.js';
import type { ByteMatch } from './results/byte-match.js';
import type { Explanation } from './results/explain.js';
import type { PatternInfo } from './results/info.js';
import { MatchIterator } from './results/match-iterator.js';
import { splitAsPhp, type SplitOptions } from './split.js';
import type { InStream, Source, StreamOptions, SubstituteInOptions } from './streams/types.js';
import type { Template } from './substitute/options.js';
import type { SubstituteOptions } from './substitute/substitute.js';
import {
  convertGlob,
  convertPosix,
  explain,
  findAllIn,
  infoOf,
  substitute,
  substituteIn,
} from './extras.late.js';

/** Those of a `PCRE`, but a callout is told of bytes. */
export type BytePCREOptions = PCREOptions<Uint8Array>;
type ForBytes<Options> = Omit<Options, 'callout'> & BytePCREOptions;

const patterns = new States(
  ({ source, flags, options }: PatternDefinition) =>
    new Pattern(source, flags, checkOptions(options), clockFor(options), true),
);

/** A PCRE2 pattern that searches bytes, as in PHP, nginx and `grep -P`. All offsets count bytes. */
export class BytePCRE {
  /**
   * @param pattern A `PCRE`, a `BytePCRE` or a RegExp brings its flags, dialect and options along.
   * @param flags Those of a `PCRE`. Under `u` the subject is UTF-8, and otherwise each byte is a character.
   */
  constructor(pattern: string | RegExp | PCRE | BytePCRE, flags?: string, options?: BytePCREOptions) {
    const origin = originOf(pattern, flags === undefined);
    const checked = checkOptions(options as PCREOptions | undefined, origin.options);
    const letters = flags === undefined ? origin.flags : toText(flags);
    const own = new Pattern(origin.source, letters, checked, clockFor(checked), true);
    (this as object as Defined)[BYTE_PATTERN] = own.definition;
    patterns.set(own.definition, own);
  }

  /** Reads a delimited pattern as PHP does, such as `~a+~iu`. */
  static fromLiteral(literal: string, options?: ForBytes<LiteralOptions>): BytePCRE {
    return fromLiteral(classOf(this, BytePCRE), literal, options as LiteralOptions | undefined);
  }

  /** A pattern that matches the whole paths that a glob does. */
  static fromGlob(glob: string, flags = 'u', options?: ForBytes<GlobOptions>): BytePCRE {
    const converted = convertGlob(glob, flags, options as GlobOptions | undefined);
    return new (classOf(this, BytePCRE))(converted.source, flags, converted.options);
  }

  /** Reads a POSIX pattern. Alternatives are still tried in order, and not for the longest match. */
  static fromPosix(pattern: string, flags = '', options?: ForBytes<PosixOptions>): BytePCRE {
    const converted = convertPosix(pattern, flags, options as PosixOptions | undefined);
    return new (classOf(this, BytePCRE))(converted.source, flags, converted.options);
  }

  get source(): string {
    return patternOf(this).printedSource;
  }

  get flags(): string {
    return patternOf(this).flags;
  }

  /** Those that were given or inherited. */
  get options(): BytePCREOptions {
    return patternOf(this).options as unknown as BytePCREOptions;
  }

  get info(): PatternInfo {
    return infoOf(patternOf(this));
  }

  /** The last mark passed by the latest search that found no match. */
  get failureMark(): string | undefined {
    return patternOf(this).failureMark;
  }

  test(subject: Uint8Array): boolean {
    const pattern = patternOf(this);
    return pattern.search(toBytes(subject, pattern.matcher.program), 0, pattern.searchOptions) !== null;
  }

  /** The first match. */
  find<Piece extends Uint8Array>(subject: Piece, options?: FindOptions): ByteMatch<Piece> | null {
    return finderFor(patternOf(this), subject, options).nextMatch();
  }

  /** All matches, with or without `g`. The bytes may not change until the last has been taken. */
  findAll<Piece extends Uint8Array>(
    subject: Piece,
    options?: FindOptions,
  ): IterableIterator<ByteMatch<Piece>> {
    return new MatchIterator(finderFor(patternOf(this), subject, options));
  }

  /** The number of matches that `findAll` would give. */
  count(subject: Uint8Array, options?: SearchOptions): number {
    const pattern = patternOf(this);
    return count(pattern, toBytes(subject, pattern.matcher.program), options, true);
  }

  /** The pieces between the matches, as PHP's `preg_split` gives them. They are views of the subject. */
  split<Piece extends Uint8Array>(subject: Piece, options?: SplitOptions): Piece[] {
    const pattern = patternOf(this);
    return splitAsPhp(pattern, toBytes(subject, pattern.matcher.program), options) as Piece[];
  }

  /** Replaces the first match, or under `g` all, by a template in PCRE2's syntax. A string stands for its UTF-8. */
  substitute<Piece extends Uint8Array>(
    subject: Piece,
    template: Template<string | Uint8Array, ByteMatch<Piece>>,
    options?: SubstituteOptions<ByteMatch<Piece>, Piece>,
  ): Piece {
    const pattern = patternOf(this);
    return substitute(pattern, toBytes(subject, pattern.matcher.program), template, options) as Piece;
  }

  /** What `findAll` gives for the joined chunks, each match as soon as no later input could change it. */
  findAllIn<Piece extends Uint8Array>(
    source: Source<Piece>,
    options?: StreamOptions,
  ): AsyncIterableIterator<InStream<ByteMatch<Piece>>> {
    return findAllIn(patternOf(this), source, options);
  }

  /** What `substitute` gives for the joined chunks, in pieces. */
  substituteIn<Piece extends Uint8Array>(
    source: Source<Piece>,
    template: Template<string | Uint8Array, InStream<ByteMatch<Piece>>>,
    options?: SubstituteInOptions<ByteMatch<Piece>, Piece>,
  ): AsyncIterableIterator<Piece> {
    return substituteIn(patternOf(this), source, template, options);
  }

  /** Says which engine runs the pattern, and how it searches. */
  explain(): Explanation {
    return explain(patternOf(this).matcher);
  }

  toString(): string {
    return `/${this.source}/${this.flags}`;
  }

  static {
    // Bundlers rename a class that refers to itself.
    Object.defineProperty(this, 'name', { value: 'BytePCRE' });
    Object.defineProperty(this.prototype, INSPECT, { value: inspect, writable: true, configurable: true });
  }
}

function patternOf(re: BytePCRE): Pattern {
  const definition = (re as object as Partial<Defined>)[BYTE_PATTERN];
  if (definition === undefined) throw new TypeError('the receiver is not a BytePCRE');
  return patterns.of(definition as PatternDefinition);
}

function finderFor<Piece extends Uint8Array>(
  pattern: Pattern,
  subject: Piece,
  options?: FindOptions,
): Finder<ByteMatch<Piece>> {
  return new Finder(pattern, toBytes(subject, pattern.matcher.program), validate(options, FIND_SCHEMA), true);
}
