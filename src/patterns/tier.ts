import { NULL, type Pointer } from '../core/bridge.js';
import { freeCode, readFacts } from '../core/compile.js';
import { recover } from '../core/core.js';
import { JitUnavailable, PCRELimitError } from '../core/errors.js';
import { compileModule, isSureToCompile, requireCompiling } from '../core/module.js';
import type { Analysis } from '../jit/analyse.js';
import type { Automaton } from '../jit/automaton.js';
import { analyse, automatonOf, moduleFor, openingOf, profileOf } from '../jit/jit.late.js';
import { NO_PROFILE, type Opening, type Profile } from '../jit/profile.js';
import { Reading, type Traits, type Variant } from '../jit/traits.js';
import type { PatternSpec } from '../syntax/source.js';
import { cache, Resident } from './cache.js';
import { compileSource } from './prepare.js';
import { outlineOf, Program } from './program.js';
import { Generated, Interpreted, kindOf, readingBitOf, type Routine } from './routine.js';
import { type SavedPattern, savedPatterns } from './saved/saved-pattern.js';
import { noteCompiled } from './tiering.js';
import { warmingUp } from './warm-up.js';

/** Roughly what the objects of a pattern take on the JavaScript heap. */
const OVERHEAD_BYTES = 4096;
/** A small table could follow little of a larger pattern. */
const MOST_AUTOMATON_ITEMS = 100;

export function keyOf({ source, settings, dialect, isForBytes }: PatternSpec): string {
  const { options, extraOptions, newline, bsr, maxLookbehind } = settings;
  return `${dialect}${isForBytes ? 8 : 16} ${options} ${extraOptions} ${newline} ${bsr} ${maxLookbehind} ${source}`;
}

/**
 * What a pattern has earned: its analyses and its code. Equal patterns share it, which none of them can tell but by
 * speed. It only ever rises, and remembers a failure only if that would happen again.
 */
export class Tier extends Resident {
  /** Throws if the pattern is malformed. */
  static for(spec: PatternSpec): Tier {
    const key = keyOf(spec);
    try {
      return (cache.lookUp(key) as Tier | undefined) ?? Tier.restore(key, spec) ?? Tier.compile(key, spec);
    } catch (error) {
      throw recover(error);
    }
  }

  /** From now on the pattern with this key runs on saved code, even if it has been made already. */
  static offerSaved(key: string, read: () => SavedPattern): void {
    savedPatterns.set(key, read);
    (cache.lookUp(key) as Tier | undefined)?.adopt(read());
  }

  private static restore(key: string, spec: PatternSpec): Tier | undefined {
    const saved = savedPatterns.get(key)?.();
    return saved && new Tier(key, new Program(spec, saved.outline, undefined), NULL).adopt(saved);
  }

  private static compile(key: string, spec: PatternSpec): Tier {
    const { code, prepared, uncounted } = compileSource(spec);
    const sources = { prepared, uncounted };
    const program = new Program(spec, outlineOf(readFacts(code), sources), sources);
    if (program.prefersJit) freeCode(code);
    return new Tier(key, program, program.prefersJit ? NULL : code);
  }

  readonly interpreted: Interpreted;
  /** Roughly the nanoseconds that the interpreter has spent since code was last generated. */
  heat = 0;
  /** The units that generated code has read from long copies in UTF-16, since Latin-1 was last tried. */
  wideUnits = 0;
  /** Present once the JIT has analysed the pattern. */
  traits: Traits | undefined = undefined;
  /** Why the JIT last gave no code. */
  refusal: Error | undefined = undefined;
  /** A bit for each reading that has code. */
  private readings = 0;
  private routines: (Generated | Error | undefined)[] | undefined = undefined;
  /** It is large, so it is kept only from the traits to the code that they were wanted for. */
  private analysis: Analysis | undefined = undefined;
  private saved: SavedPattern | undefined = undefined;
  private knownProfile: Profile | undefined = undefined;
  private knownOpening: Opening | undefined = undefined;
  private knownAutomaton: Automaton | null | undefined = undefined;

  private constructor(
    key: string,
    readonly program: Program,
    code: Pointer,
  ) {
    super(key);
    this.interpreted = new Interpreted(this, program, code);
    cache.admit(this);
  }

  /** Whether its code was made ahead of time. */
  get isSaved(): boolean {
    return this.saved !== undefined;
  }

  get hasCode(): boolean {
    return this.readings !== 0;
  }

  /** Whether there is code for a copy of any kind. */
  get readsCopies(): boolean {
    return (this.readings & ~(1 << Reading.IN_PLACE)) !== 0;
  }

  has(reading: Reading): boolean {
    return (this.readings & (1 << reading)) !== 0;
  }

  /** Whether `profile` costs nothing. */
  get hasProfile(): boolean {
    return this.knownProfile !== undefined || this.isSaved;
  }

  get profile(): Profile {
    return (this.knownProfile ??=
      this.saved?.profile() ?? orRefusal(() => profileOf(this.program), NO_PROFILE));
  }

  get opening(): Opening {
    return (this.knownOpening ??= this.saved?.opening() ?? orRefusal(() => openingOf(this.program), []));
  }

  /** Null if it can have none. Nothing is analysed for a pattern with saved code. */
  get automaton(): Automaton | null {
    const { program, isSaved } = this;
    const { items, choices } = program.facts;
    if (isSaved || program.spec.isForBytes || items + choices > MOST_AUTOMATON_ITEMS) return null;
    if (this.knownAutomaton === undefined)
      this.knownAutomaton = orRefusal(() => automatonOf(program) ?? null, null);
    return this.knownAutomaton;
  }

  /** The traits, for a caller that is about to ask for code. If there can be none, `refusal` says why. */
  analyse(): Traits | undefined {
    if (this.traits !== undefined || this.refusal !== undefined) return this.traits;
    const result = attempt(() => {
      if (!isSureToCompile()) requireCompiling();
      return (this.analysis = analyse(this.program)).traits();
    });
    if (result instanceof Error) this.refusal = result;
    else this.traits = result;
    return this.traits;
  }

  /** The code, which is generated if need be. If there can be none, `refusal` says why. */
  routine(reading: Reading, variant: Variant): Generated | undefined {
    const kind = kindOf(reading, variant);
    const routines = (this.routines ??= []);
    const routine = (routines[kind] ??= this.link(kind) ?? this.generate(reading, variant));
    if (routine instanceof Generated) return routine;
    this.refusal = routine;
    return undefined;
  }

  /** Whether it may get code that only makes it faster. If the host is in the way, `refusal` says so. */
  mayCompile(): boolean {
    if (this.isSaved) return false;
    const result = attempt(requireCompiling);
    if (result instanceof Error) this.refusal = result;
    return result === undefined;
  }

  /** Why there is no such code, and can be none. */
  refusalOf(reading: Reading, variant: Variant): Error | undefined {
    if (this.isSaved) return undefined;
    const routine = this.routines?.[kindOf(reading, variant)];
    if (routine !== undefined) return routine instanceof Error ? routine : undefined;
    return this.mayCompile() && this.hasCode ? undefined : this.refusal;
  }

  /** The error for a use that insists on the JIT, after that has refused. */
  jitError(): Error {
    const { program, refusal = new Error('the JIT has not been tried') } = this;
    return program.needsJit && refusal instanceof JitUnavailable
      ? program.needsJitError(refusal.message)
      : refusal;
  }

  weigh(): number {
    const own = OVERHEAD_BYTES + 2 * this.key.length + (this.knownAutomaton?.byteLength ?? 0);
    return this.all().reduce((sum, routine) => sum + routine.coreBytes + routine.hostBytes, own);
  }

  coreBytes(): number {
    return this.all().reduce((sum, routine) => sum + (routine.isInCore ? routine.coreBytes : 0), 0);
  }

  leaveCore(): void {
    for (const routine of this.all()) routine.leaveCore();
  }

  private all(): Routine[] {
    return [this.interpreted, ...(this.routines?.filter((routine) => routine instanceof Generated) ?? [])];
  }

  private adopt(saved: SavedPattern): this {
    this.saved = saved;
    this.traits = saved.traits;
    this.refusal = this.analysis = undefined;
    this.routines &&= this.routines.map((routine) => (routine instanceof Error ? undefined : routine));
    for (const kind of saved.kinds) this.readings |= readingBitOf(kind);
    return this;
  }

  private link(kind: number): Generated | undefined {
    const { saved } = this;
    return saved?.kinds.includes(kind) ? new Generated(this, saved.module, saved.entry(kind)) : undefined;
  }

  private generate(reading: Reading, variant: Variant): Generated | Error {
    const { analysis } = this;
    this.analysis = undefined;
    return attempt(() => {
      if (!isSureToCompile()) requireCompiling();
      const module = moduleFor(reading);
      const entry = (analysis ?? analyse(this.program)).emit(module, reading, variant);
      const routine = new Generated(this, compileModule(module.finish()), entry);
      this.readings |= 1 << reading;
      noteCompiled(this);
      return routine;
    });
  }
}

/** Runs a stage of the JIT, and gives its refusal if it would always refuse. Running out of stack or memory is thrown. */
export function attempt<Result>(stage: () => Result): Result | Error {
  try {
    return warmingUp(stage);
  } catch (error) {
    if (error instanceof JitUnavailable || (error instanceof PCRELimitError && error.limit === 'size'))
      return error;
    throw recover(error);
  }
}

function orRefusal<Result>(stage: () => Result, unknown: Result): Result {
  const result = attempt(stage);
  return result instanceof Error ? unknown : result;
}
