import { Pcre2 } from '../core/constants.js';
import { cache } from '../patterns/cache.js';
import { toText } from './arguments/coerce.js';
import { BeyondRegExp } from './beyond-regexp.js';
import { classOf } from './class-of.js';
import { patternFrom, recompiled, SHARED_OPTIONS } from './regexp/construct.js';
import { escape } from '../syntax/escape.js';
import { disposeOf, hasFlag, patternIn, patternOf, requireObject, setPattern } from './regexp/exec.js';
import { Flag, printFlags, readStandardFlags } from './arguments/flags.js';
import type { GlobOptions, PosixOptions } from './foreign-syntax.js';
import { INSPECT, inspect } from './regexp/inspect.js';
import { notePrinted, teachTestRunner } from './regexp/look-alikes.js';
import { fromLiteral, type LiteralOptions } from './literal.js';
import type { PCREMatch } from './results/match-array.js';
import { MatchIterator } from './results/match-iterator.js';
import type { PCREOptions } from './arguments/options.js';
import { match } from './regexp/match.js';
import { matchAll } from './regexp/match-all.js';
import { replace } from './regexp/replace.js';
import { search } from './regexp/search.js';
import { split } from './regexp/split.js';
import { EMPTY_SOURCE } from '../syntax/print-source.js';
import { isString } from './arguments/validate.js';
import { convertGlob, convertPosix } from './extras.late.js';

/** `Disposable`, for users whose TypeScript library has it. */
type DisposableIfKnown = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : object;

/** Keeps `PCRE` assignable to whatever a user's TypeScript library calls a RegExp. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface PCRE extends RegExp, DisposableIfKnown {
  exec(subject: string): PCREMatch | null;
}

/** A PCRE2 pattern that can be used wherever a RegExp can. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class PCRE extends BeyondRegExp {
  /** The version of PCRE2. */
  static readonly version: string = `${Pcre2.MAJOR}.${Pcre2.MINOR}`;

  /**
   * @param pattern A RegExp or a `PCRE` brings its flags, dialect and options along.
   * @param flags RegExp's `d g i m s u v y`, and PCRE2's `x xx n U J A D`.
   */
  constructor(pattern: string | RegExp | PCRE, flags?: string, options?: PCREOptions) {
    super(patternFrom(pattern, flags, options));
  }

  /** Reads a delimited pattern as PHP does, such as `~a+~iu`. */
  static fromLiteral(literal: string, options?: LiteralOptions): PCRE {
    return fromLiteral(classOf(this, PCRE), literal, options);
  }

  /** A pattern that matches the whole paths that a glob does. */
  static fromGlob(glob: string, flags = 'u', options?: GlobOptions): PCRE {
    const converted = convertGlob(glob, flags, options);
    return new (classOf(this, PCRE))(converted.source, flags, converted.options);
  }

  /** Reads a POSIX pattern. Alternatives are still tried in order, and not for the longest match. */
  static fromPosix(pattern: string, flags = '', options?: PosixOptions): PCRE {
    const converted = convertPosix(pattern, flags, options);
    return new (classOf(this, PCRE))(converted.source, flags, converted.options);
  }

  /** A pattern that matches just `text`, under any flags and inside a class too. */
  static escape(text: string): string {
    isString(text, 'the text');
    return escape(text);
  }

  /** The budget for compiled patterns, in MiB. */
  static get cacheSize(): number {
    return cache.sizeInMib;
  }

  static set cacheSize(size: number) {
    if (typeof size !== 'number') throw new TypeError('cacheSize must be a number');
    if (!(size >= 0)) throw new RangeError('cacheSize must be at least 0');
    cache.sizeInMib = size;
  }

  static get [Symbol.species](): typeof PCRE {
    return this;
  }

  get source(): string {
    return this === PCRE.prototype ? EMPTY_SOURCE : patternOf(this).printedSource;
  }

  get flags(): string {
    requireObject(this, 'flags');
    const standard = readStandardFlags(this);
    const pattern = patternIn(this);
    const flags = standard | ((pattern?.flagBits ?? 0) & ~Flag.STANDARD);
    return pattern?.flagBits === flags ? pattern.flags : printFlags(flags);
  }

  /** `d` */
  get hasIndices(): boolean {
    return hasFlag(this, Flag.HAS_INDICES);
  }

  /** `g` */
  get global(): boolean {
    return hasFlag(this, Flag.GLOBAL);
  }

  /** `i` */
  get ignoreCase(): boolean {
    return hasFlag(this, Flag.IGNORE_CASE);
  }

  /** `m` */
  get multiline(): boolean {
    return hasFlag(this, Flag.MULTILINE);
  }

  /** `s` */
  get dotAll(): boolean {
    return hasFlag(this, Flag.DOT_ALL);
  }

  /** `u` */
  get unicode(): boolean {
    return hasFlag(this, Flag.UNICODE);
  }

  /** `v` */
  get unicodeSets(): boolean {
    return hasFlag(this, Flag.UNICODE_SETS);
  }

  /** `y` */
  get sticky(): boolean {
    return hasFlag(this, Flag.STICKY);
  }

  /** @deprecated As it is in RegExp. */
  compile(pattern: string | RegExp, flags?: string): this {
    setPattern(this, recompiled(patternOf(this), pattern, flags));
    this.lastIndex = 0;
    return this;
  }

  override toString(): string {
    requireObject(this, 'toString');
    const text = `/${toText(this.source)}/${toText(this.flags)}`;
    notePrinted(text, patternIn(this));
    return text;
  }

  [Symbol.match](subject: string): RegExpMatchArray | null {
    requireObject(this, 'match');
    return match(this, toText(subject));
  }

  [Symbol.replace](
    subject: string,
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as RegExp has it
    replacement: string | ((match: string, ...rest: any[]) => string),
  ): string {
    requireObject(this, 'replace');
    return replace(this, toText(subject), replacement);
  }

  [Symbol.search](subject: string): number {
    requireObject(this, 'search');
    return search(this, toText(subject));
  }

  [Symbol.split](subject: string, limit?: number): string[] {
    requireObject(this, 'split');
    return split(this, toText(subject), limit, PCRE) as string[];
  }

  static {
    const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
    const knownSymbols: Partial<SymbolConstructor> = Symbol;
    // Bundlers rename a class that refers to itself.
    Object.defineProperty(this, 'name', { value: 'PCRE' });
    Object.defineProperties(this.prototype, {
      // Libraries that compare or copy values go by this tag, and would take any two patterns for equal.
      [Symbol.toStringTag]: { value: 'RegExp', configurable: true },
      // Declared in the class, these would need a recent TypeScript library of every user.
      [Symbol.matchAll]: method(matchAllMethod),
      [knownSymbols.dispose ?? Symbol.for('Symbol.dispose')]: method(dispose),
      [INSPECT]: method(inspect),
      [SHARED_OPTIONS]: Reflect.getOwnPropertyDescriptor(BeyondRegExp.prototype, 'options') ?? {},
    });
    teachTestRunner();
  }
}

function matchAllMethod(this: PCRE, subject: string): MatchIterator {
  requireObject(this, 'matchAll');
  return matchAll(this, toText(subject), PCRE);
}

/** Lets go of the compiled code now. It is rebuilt if the pattern is used again. */
function dispose(this: PCRE): void {
  disposeOf(this);
}
