// Which engine a search runs on, and on how much of its subject. Each function gives the number of records
// written, or a negative status.
import { Open, Pcre2, Request, Uses } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { Status } from '../../core/status.js';
import { type Traits, Variant } from '../../jit/traits.js';
import { attempt } from '../../patterns/tier.js';
import { isUtf8, lengthOf } from '../subject.js';
import { type Input, Sweep } from '../windows/sweep.js';
import { skipContinuations } from '../windows/utf8-window.js';
import { edgeWatcher, isBeyondPartialMatching } from './edges.js';
import { lacksLiterals } from './literals.js';
import { FastRunner, GuardedRunner } from './run-generated.js';
import { InterpreterRunner } from './run-interpreter.js';

const LONGEST_EXACT_TAIL = 65_536;

const MOVES_TO_JIT: readonly number[] = [
  Status.OUT_OF_FUEL,
  Pcre2.ERROR_MATCHLIMIT,
  Pcre2.ERROR_HEAPLIMIT,
  Pcre2.ERROR_DEPTHLIMIT,
  Pcre2.ERROR_NOMEMORY,
  Pcre2.ERROR_INTERNAL,
];

export function searchOnBestEngine(input: Input): number {
  if (!(input.options & Open.END)) return chooseEngine(input);
  if (noticesEdges(input) || hasNoStartYet(input)) return waitForMore(input.from);
  const status = chooseEngine(input);
  // The rest of the stream may show that the attempt is hopeless, and so is never made.
  return status === Pcre2.ERROR_RECURSELOOP ? waitForMore(input.from) : status;
}

function chooseEngine(input: Input): number {
  const { options, settings } = input;
  const { program, tier, engine } = settings;
  if (options & Pcre2.PARTIAL_SOFT || (options & Pcre2.PARTIAL_HARD && leavesPartialToPcre2(input))) {
    if (program.needsJit)
      throw program.needsJitError("partial matching of this kind runs on PCRE2's own code");
    return searchOnInterpreter(input, false);
  }
  // A search with callouts cannot start again, as they would be called twice.
  const hasReason =
    program.prefersJit || tier.readsCopies || settings.callout !== undefined || outgrowsInterpreter(input);
  const startsOnJit = engine === 'jit' || (engine === 'auto' && hasReason);
  const status = startsOnJit ? searchOnJit(input) : Status.NO_CODE;
  if (status !== Status.NO_CODE) return status;
  if (engine === 'jit' || program.needsJit) throw tier.jitError();
  if (outgrowsInterpreter(input))
    return options & Open.BEGIN ? Status.RAN_OFF_BEGIN : waitForMore(input.from);
  return searchOnInterpreter(input, engine === 'auto' && tier.refusal === undefined);
}

/** A search of UTF-8 starts after any continuation bytes, and more of them may come. */
function hasNoStartYet({ subject, from, origin }: Input): boolean {
  return isUtf8(subject) && from === origin && skipContinuations(subject, from) === subject.length;
}

/** With nothing left to read, whether an anchored pattern matches partially depends on PCRE2's start shortcuts. */
function leavesPartialToPcre2(input: Input): boolean {
  const hasNothingLeft = input.from === lengthOf(input.subject) || hasNoStartYet(input);
  return (hasNothingLeft && !input.settings.program.prefersJit) || isUnfitForPartial(input);
}

/** Whether the interpreter would need more of a stream than this part. */
function outgrowsInterpreter(input: Input): boolean {
  const { options } = input;
  return (options & Open.BEGIN) !== 0 || ((options & Open.END) !== 0 && isUnfitForPartial(input));
}

function waitForMore(start: number): number {
  core().request[Request.START] = start;
  core().request[Request.MARK] = 0;
  return Pcre2.ERROR_PARTIAL;
}

/** It ends as `NO_CODE` if none can be generated. */
function searchOnJit(input: Input, isWhole = noticesEdges(input)): number {
  const { settings, options } = input;
  const traits = settings.tier.analyse();
  if (traits === undefined) return Status.NO_CODE;
  const sweep = new Sweep(input, isWhole);
  const startsFast = traits.firstVariant === Variant.FAST && (options & Pcre2.ENDANCHORED) === 0;
  const allowance = startsFast ? ordinarySteps(input) : 0;
  let status = startsFast ? sweep.run(new FastRunner(input, traits, allowance)) : Status.OUT_OF_FUEL;
  if (status === Status.OUT_OF_FUEL || status === Status.NO_CODE) {
    // The steps towards a limit must be counted in one piece. A linear search has none by default.
    const hasNoLimit = settings.limits.areDefault && traits.obstacle === undefined;
    if (!hasNoLimit && !isWhole) return searchOnJit(input, true);
    status = searchGuarded(input, traits, sweep, startsFast ? allowance : undefined);
  }
  if (sweep.wasCut && mayOweToEdges(status, input)) return searchOnJit(input, true);
  const mayBeHasty = (options & (Open.END | Pcre2.PARTIAL_HARD)) === Open.END;
  return status === Pcre2.ERROR_PARTIAL && mayBeHasty ? searchTailExactly(input, traits) : status;
}

/** @param spent The steps that the search has taken on fast code, if it can run on that. */
function searchGuarded(input: Input, traits: Traits, sweep: Sweep, spent: number | undefined): number {
  const { prefersJit } = input.settings.program;
  const guarded = new GuardedRunner(input, traits, spent ?? 0);
  let status = sweep.run(guarded);
  if (status === Status.NO_CODE && spent !== undefined)
    status = !prefersJit && isHopeless(input) ? Pcre2.ERROR_NOMATCH : persist(input, traits, sweep, spent);
  if (status !== Pcre2.ERROR_MATCHLIMIT) return status;
  if (prefersJit && traits.obstacle && isHopeless(input)) return Pcre2.ERROR_NOMATCH;
  return guarded.lackedMemory ? Pcre2.ERROR_HEAPLIMIT : status;
}

/** Preparing a memo takes time in proportion to the subject, so a search may take as much before it asks for one. */
function ordinarySteps({ settings, space, subject, from }: Input): number {
  const remaining = lengthOf(subject) - from;
  const isPatient = settings.clock === undefined && space.memoBytes < remaining;
  return settings.limits.ordinarySteps(isPatient ? remaining : 0);
}

/**
 * Whether PCRE2 soon sees that there is no match, as of `^(a+)+b` without a `b`. Guarded code asks it, and fast code does
 * not. Of a pattern with counts it can tell only once they are written out, which is therefore the last resort.
 */
function isHopeless(input: Input): boolean {
  const { program, tier } = input.settings;
  if (program.needsJit || outgrowsInterpreter(input)) return false;
  if (attempt(() => tier.interpreted.code()) instanceof Error) return false;
  return new Sweep(input, true).run(new InterpreterRunner(input, false, false)) === Pcre2.ERROR_NOMATCH;
}

/** Where the host no longer allows compiling, fast code makes its attempt again with ever more steps. */
function persist(input: Input, traits: Traits, sweep: Sweep, spent: number): number {
  const limit = Math.min(input.settings.limits.steps(lengthOf(input.subject)), 2 ** 30);
  if (spent >= limit) return Pcre2.ERROR_MATCHLIMIT;
  const allowance = Math.min(2 * spent + 1, limit - spent);
  const status = sweep.run(new FastRunner(input, traits, allowance));
  return status === Status.OUT_OF_FUEL ? persist(input, traits, sweep, spent + allowance) : status;
}

/** Ordinary code gives up near an open end sooner than it must, and a stream's matches are not to be kept waiting. */
function searchTailExactly(input: Input, traits: Traits): number {
  const from = core().request[Request.START];
  if (isUnfitForPartial(input) || lengthOf(input.subject) - from > LONGEST_EXACT_TAIL)
    return Pcre2.ERROR_PARTIAL;
  const tail = { ...input, from, options: input.options | Pcre2.PARTIAL_HARD, capacity: 1 };
  // Exact code makes attempts that ordinary code skips. If those need not be linear, they could take a limit's worth at each chunk.
  const status = traits.obstacle
    ? new Sweep(tail, false).run(new FastRunner(tail, traits, ordinarySteps(tail)))
    : searchOnJit(tail);
  return status > 0 || status === Pcre2.ERROR_PARTIAL || status === Status.TIMEOUT
    ? status
    : waitForMore(from);
}

/** @param mayMove Whether a search that turns out to be expensive may start again on generated code. */
function searchOnInterpreter(input: Input, mayMove: boolean): number {
  const status = interpret(input, mayMove, noticesEdges(input) || isUnfitForPartial(input));
  if (!mayMove || !MOVES_TO_JIT.includes(status)) return status;
  if (status === Status.OUT_OF_FUEL && lacksLiterals(input)) return Pcre2.ERROR_NOMATCH;
  const moved = searchOnJit(input);
  return moved === Status.NO_CODE ? searchOnInterpreter(input, false) : moved;
}

function interpret(input: Input, mayMove: boolean, isWhole: boolean): number {
  const sweep = new Sweep(input, isWhole);
  const status = sweep.run(new InterpreterRunner(input, mayMove, isWhole));
  // Only on the whole subject can PCRE2 see that a letter is missing, which ends many an exponential search.
  if (status === Pcre2.ERROR_MATCHLIMIT && !isWhole) return interpret(input, mayMove, true);
  const isFinal =
    !sweep.wasCut || !mayOweToEdges(status, input) || (mayMove && MOVES_TO_JIT.includes(status));
  return isFinal ? status : interpret(input, mayMove, true);
}

const isUnfitForPartial = ({ settings, options }: Input): boolean =>
  isBeyondPartialMatching(settings.program, options);
const noticesEdges = ({ settings, options }: Input): boolean => edgeWatcher(settings, options) !== undefined;

/** Windows make the same matches as the whole subject, but not the same errors, nor the same last mark. */
function mayOweToEdges(status: number, { settings }: Input): boolean {
  if (status > 0 || status === Status.TIMEOUT || status === Status.NO_CODE || status === Status.RAN_OFF_BEGIN)
    return false;
  const isOrdinary = status === Pcre2.ERROR_NOMATCH || status === Pcre2.ERROR_PARTIAL;
  return !isOrdinary || (settings.program.facts.features & Uses.MARK) !== 0;
}
