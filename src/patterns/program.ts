import type { AsciiSet } from '../core/ascii-set.js';
import { NULL, type Pointer } from '../core/bridge.js';
import { compile, compileWithin, type Facts, freeCode, readFacts } from '../core/compile.js';
import { Pcre2, Uses } from '../core/constants.js';
import { JitUnavailable, PCRELimitError, PCRESyntaxError } from '../core/errors.js';
import { readOpeners } from '../core/openers.js';
import { readMark } from '../core/strings.js';
import type { Compiled } from '../jit/analyse.js';
import type { Reading } from '../jit/emit/target.js';
import { fromByteCharacters } from '../syntax/for-bytes.js';
import type { PatternSpec, PreparedSource } from '../syntax/source.js';
import { cache, Resident } from './cache.js';
import type { Form } from './form.js';
import { JitCode } from './jit-code.js';
import { compileSource } from './prepare.js';

/** Roughly what the objects of a program take on the JavaScript heap. */
const OVERHEAD_BYTES = 4096;

const TOO_LARGE_TO_WRITE_OUT =
  "only the JIT can match this pattern: its counted groups are too large to write out for PCRE2's own matchers";

/** A compiled pattern, shared by all its users. */
export class Program extends Resident {
  /** The cached program for a pattern. Throws if the pattern is malformed. */
  static for(spec: PatternSpec): Program {
    const { options, extraOptions, newline, bsr, maxLookbehind } = spec.settings;
    const key = `${spec.dialect}${spec.isForBytes ? 8 : 16} ${options} ${extraOptions} ${newline} ${bsr} ${maxLookbehind} ${spec.source}`;
    return (cache.lookUp(key) as Program | undefined) ?? new Program(key, spec);
  }

  readonly prepared: PreparedSource;
  readonly facts: Facts;
  readonly utf: boolean;
  /** Whether a pair is one character to the user. A translated pattern may handle that without UTF mode. */
  readonly stepsOverPairs: boolean;
  /** The words in one record of results: a start and an end for each group, and the mark. */
  readonly recordWords: number;
  /** Whether the bytecode says less than the pattern means, so that PCRE2's own matchers cannot run it. */
  readonly needsJit: boolean;
  /** Whether it starts on the JIT: because it must, or because the interpreter would need its counts written out. */
  readonly prefersJit: boolean;
  /** The units before its start that an attempt can read. It may be `Infinity`. */
  readonly reach: number;

  /** Whether a search makes one attempt only, whatever its options. The JIT may know that where PCRE2 does not. */
  triesOnce: boolean;
  /** The characters at which an attempt can succeed, once that is known. */
  openers: AsciiSet | undefined = undefined;

  /** Present once the pattern has earned it. */
  jit: JitCode | undefined = undefined;
  /** Why the JIT cannot take the pattern, once that has been tried. */
  jitFailure: Error | undefined = undefined;

  /** Roughly the nanoseconds spent on the interpreter. */
  heat = 0;
  /** Whether a search has run out of time there. */
  hasTimedOut = false;
  /** The units that generated code has read from long copies in UTF-16. */
  wideUnits = 0;
  /** The units that its latest searches have needed, which is where the next window starts out. */
  appetite = 0;

  private bytecode: Pointer;
  private readonly uncounted: PreparedSource;
  private writtenOut = NULL;
  private writtenOutBytes = 0;

  private constructor(
    key: string,
    readonly spec: PatternSpec,
  ) {
    super(key);
    const { code, prepared, uncounted } = compileSource(spec);
    this.bytecode = code;
    this.prepared = prepared;
    this.uncounted = uncounted;
    const facts = readFacts(code);
    this.facts = prepared.names ? { ...facts, names: prepared.names } : facts;
    this.utf = (facts.options & Pcre2.UTF) !== 0;
    this.stepsOverPairs = this.utf || (spec.settings.options & Pcre2.UTF) !== 0;
    this.triesOnce = (facts.options & Pcre2.ANCHORED) !== 0;
    this.recordWords = 2 * (facts.groupCount + 1) + 1;
    this.needsJit = uncounted.directives.size > 0;
    this.prefersJit = prepared.directives.size > 0;
    this.reach = reachOf(facts, prepared);
    cache.admit(this);
  }

  /** The bytecode. It is good until another program enters the core. */
  code(): Pointer {
    if (this.bytecode === NULL) {
      this.bytecode = compile(this.prepared.text, this.prepared.settings);
      cache.admit(this);
    }
    return this.bytecode;
  }

  /** The same for PCRE2's own matchers, which cannot count. Throws if that is too large. */
  codeToInterpret(): Pointer {
    if (this.uncounted === this.prepared) return this.code();
    if (this.writtenOut === NULL) {
      this.writtenOut = compileWithin(this.uncounted.text, this.uncounted.settings);
      if (this.writtenOut === NULL) throw new PCRELimitError('size', TOO_LARGE_TO_WRITE_OUT);
      this.writtenOutBytes = readFacts(this.writtenOut).size;
      cache.admit(this);
    }
    return this.writtenOut;
  }

  /** The size of that code. */
  bytesToInterpret(): number {
    this.codeToInterpret();
    return this.writtenOutBytes || this.facts.size;
  }

  compiled(): Compiled {
    return { ...this.prepared, code: this.code(), facts: this.facts, readsFarBack: this.reach === Infinity };
  }

  /** What the JIT makes of the pattern, with no code yet and nothing kept. If it cannot, `jitFailure` says why. */
  tryAnalyse(): JitCode | undefined {
    if (this.jit || this.jitFailure) return this.jit;
    try {
      return new JitCode(this);
    } catch (error) {
      this.jitFailure = error as Error;
      return undefined;
    }
  }

  /** Generated code for a reading, unless that is impossible. */
  tryForm(reading: Reading, jit = this.tryAnalyse()): Form | undefined {
    const form = jit?.form(reading);
    if (form instanceof Error) {
      this.jitFailure = form;
      return undefined;
    }
    if (this.jit === undefined && jit !== undefined) {
      this.triesOnce ||= jit.analysis.isAnchored;
      this.openers = jit.analysis.openers;
    }
    this.jit = jit;
    return form;
  }

  /** A text out of the compiled pattern, as it stood in the source. */
  asWritten(text: string): string {
    return this.spec.isForBytes && !this.stepsOverPairs ? fromByteCharacters(text) : text;
  }

  /** The name of a mark that an engine points to. */
  markAt(address: number): string | undefined {
    const name = readMark(address);
    return name && this.asWritten(name);
  }

  /** Takes the openers from PCRE2, until the JIT has better. A search that fails may leave a mark, and must be made. */
  learnOpeners(): void {
    const { features, flags } = this.facts;
    if (!this.prefersJit && (features & Uses.MARK) === 0) this.openers ??= readOpeners(this.code(), flags);
  }

  isAnchoredUnder(options: number): boolean {
    return ((this.facts.options | options) & Pcre2.ANCHORED) !== 0;
  }

  /** The error for a use that insists on the JIT, after that has failed. */
  jitError(): Error {
    const failure = this.jitFailure ?? new Error('the JIT has not been tried');
    return this.needsJit && failure instanceof JitUnavailable ? this.needsJitError(failure.message) : failure;
  }

  /** Points at the first thing in the pattern that only generated code can match. */
  needsJitError(obstacle: string): PCRESyntaxError {
    const [[offset, { kind }]] = [...this.uncounted.directives].sort(([a], [b]) => a - b);
    const reason = `only the JIT can match this ${kind}, but ${obstacle}`;
    return new PCRESyntaxError(reason, 0, this.spec.source, this.uncounted.originalOffset(offset));
  }

  /** Drops all its code, unless it is running. What is dropped must be earned again. */
  dispose(): void {
    if (this.pins > 0) return;
    cache.evict(this);
    this.jit = this.jitFailure = undefined;
    this.heat = this.wideUnits = this.appetite = 0;
    this.hasTimedOut = false;
  }

  weigh(): number {
    const own = OVERHEAD_BYTES + 2 * this.key.length + this.facts.size + this.writtenOutBytes;
    return this.jit?.routines().reduce((sum, routine) => sum + routine.weigh(), own) ?? own;
  }

  coreBytes(): number {
    const own = (this.bytecode === NULL ? 0 : this.facts.size) + this.writtenOutBytes;
    return this.jit?.routines().reduce((sum, routine) => sum + routine.coreBytes(), own) ?? own;
  }

  leaveCore(frees: boolean): void {
    for (const code of [this.bytecode, this.writtenOut]) if (frees && code !== NULL) freeCode(code);
    this.bytecode = this.writtenOut = NULL;
    this.writtenOutBytes = 0;
    for (const routine of this.jit?.routines() ?? []) routine.leaveCore(frees);
  }
}

/** Beyond its lookbehinds an attempt can look at one more character, as `\b` does, or at a CR LF. */
function reachOf({ reach, features, options }: Facts, { directives }: PreparedSource): number {
  const leadsFurther = reach > 0 && (features & (Uses.CALL | Uses.SCAN)) !== 0;
  if (leadsFurther || [...directives.values()].some(({ kind }) => kind === 'lookbehind')) return Infinity;
  return (options & Pcre2.UTF ? 2 * reach : reach) + 2;
}
