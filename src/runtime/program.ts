import { NULL, type Pointer } from '../core/bridge.js';
import { compile, type Facts, freeCode, readFacts } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRESyntaxError } from '../core/errors.js';
import { JitPattern, JitUnavailable } from '../jit/jit-pattern.js';
import { admit, lookUp, type Resident, reweigh } from './code-cache.js';
import { LineSearch } from './line-search.js';
import { compileSource, type PatternSpec, type PreparedSource } from './source/prepare.js';
import { INITIAL_RESULT_WORDS } from './workspace.js';

/** Roughly what the objects of a program take on the JavaScript heap. */
const OVERHEAD_BYTES = 1024;

let hasJitRun = false;

/** A compiled pattern, shared by all its users. Its code may be dropped between searches, and is rebuilt. */
export class Program implements Resident {
  /** The cached program for a pattern. Throws if the pattern is malformed. */
  static for(spec: PatternSpec): Program {
    const { options, extraOptions, newline, bsr, maxLookbehind } = spec.settings;
    const key = `${spec.dialect} ${options} ${extraOptions} ${newline} ${bsr} ${maxLookbehind} ${spec.source}`;
    return (lookUp(key) as Program | undefined) ?? new Program(key, spec);
  }

  readonly prepared: PreparedSource;
  readonly facts: Facts;
  readonly utf: boolean;
  /** Whether a pair is one character to the user. A translated pattern may handle that without UTF mode. */
  readonly stepsOverPairs: boolean;
  /** The words in one record of results: a start and an end for each group, and the mark. */
  readonly recordWords: number;

  jit: JitPattern | undefined = undefined;
  /** Present with the JIT, if the pattern leaves nothing behind but its result. */
  lines: LineSearch | undefined = undefined;
  /** Why the JIT cannot take the pattern, once that has been tried. */
  jitFailure: Error | undefined = undefined;
  /** Roughly the nanoseconds spent on the interpreter since the code was built. */
  heat = 0;
  /** The length of all the long subjects that the JIT has been given since. */
  longUnits = 0;

  used = true;
  pins = 0;
  weight = 0;
  private pointer: Pointer;

  private constructor(
    readonly key: string,
    readonly spec: PatternSpec,
  ) {
    const { code, prepared } = compileSource(spec);
    this.pointer = code;
    this.prepared = prepared;
    const facts = readFacts(code);
    this.facts = prepared.names ? { ...facts, names: prepared.names } : facts;
    this.utf = (this.facts.options & Pcre2.UTF) !== 0;
    this.stepsOverPairs = this.utf || (spec.settings.options & Pcre2.UTF) !== 0;
    this.recordWords = 2 * (this.facts.groupCount + 1) + 1;
    this.enterCache();
  }

  /** Whether the bytecode says less than the pattern means, so that PCRE2's own matchers cannot run it. */
  get needsJit(): boolean {
    return this.prepared.directives.size > 0;
  }

  /** The bytecode. It is good until another program is built. */
  code(): Pointer {
    if (this.pointer === NULL) {
      this.pointer = compile(this.prepared.text, this.prepared.settings);
      this.enterCache();
    }
    return this.pointer;
  }

  /** The pattern as the JIT has analysed it. Machine code is generated when it is first run. */
  analyse(): JitPattern {
    const compiled = { ...this.prepared, code: this.code(), facts: this.facts };
    return new JitPattern(compiled, (bytes) => reweigh(this, bytes));
  }

  /** The analysis, unless the pattern is too large for it: then `jitFailure` says so. */
  tryAnalyse(): JitPattern | undefined {
    try {
      return this.analyse();
    } catch (error) {
      this.jitFailure = error as Error;
      return undefined;
    }
  }

  /** Generates code, unless that is impossible: then `jitFailure` says why. */
  tryJit(): JitPattern | undefined {
    if (this.jit || this.jitFailure) return this.jit;
    hasJitRun = true;
    let jit: JitPattern | undefined;
    try {
      jit = this.analyse();
      jit.searchFunction(jit.firstVariant);
      const suitsLines = jit.isPlain && this.recordWords <= INITIAL_RESULT_WORDS;
      this.lines = suitsLines ? new LineSearch(jit, this) : undefined;
      this.jit = jit;
    } catch (error) {
      jit?.dispose();
      this.jitFailure = error as Error;
    }
    return this.jit;
  }

  /** The JIT's first run takes tens of milliseconds, as the host must load and compile it. This gets that over with. */
  warmUpJit(): void {
    if (!hasJitRun) this.tryJit();
  }

  /** The error for a use that insists on the JIT, after `tryJit` has failed. */
  jitError(): Error {
    const failure = this.jitFailure ?? new Error('the JIT has not been tried');
    return this.needsJit && failure instanceof JitUnavailable ? this.needsJitError(failure.message) : failure;
  }

  /** Points at the first thing in the pattern that only generated code can match. */
  needsJitError(obstacle: string): PCRESyntaxError {
    const [[offset, { kind }]] = [...this.prepared.directives].sort(([a], [b]) => a - b);
    const reason = `only the JIT can match this ${kind}, but ${obstacle}`;
    return new PCRESyntaxError(reason, 0, this.spec.source, this.prepared.originalOffset(offset));
  }

  evict(): void {
    this.jit?.dispose();
    freeCode(this.pointer);
    this.forget();
  }

  forget(): void {
    this.pointer = NULL;
    this.lines?.close();
    this.jit = this.lines = undefined;
    this.jitFailure = undefined;
    this.heat = this.longUnits = 0;
  }

  private enterCache(): void {
    admit(this, OVERHEAD_BYTES + 2 * this.key.length + this.facts.size);
  }
}
