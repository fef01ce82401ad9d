// Which engine a search runs on, and on how much of its subject. Each function gives the number of records
// written, or a negative status.
import { PatternFlag, Pcre2, Request, Uses } from '../core/constants.js';
import { core } from '../core/core.js';
import { Status } from '../core/status.js';
import { Variant } from '../jit/emit/target.js';
import type { JitCode } from '../patterns/jit-code.js';
import type { Program } from '../patterns/program.js';
import { fitsDeadline } from '../patterns/tiering.js';
import { Own } from './options.js';
import { FastRunner, GuardedRunner } from './run-generated.js';
import { InterpreterRunner } from './run-interpreter.js';
import { isUtf8, lengthOf } from './subject.js';
import { type Input, Sweep } from './sweep.js';
import { skipContinuations } from './utf8-window.js';

export type Engine = 'auto' | 'interpreter' | 'jit';

const LONGEST_EXACT_TAIL = 65_536;

const MOVES_TO_JIT: readonly number[] = [
  Status.OUT_OF_FUEL,
  Pcre2.ERROR_MATCHLIMIT,
  Pcre2.ERROR_HEAPLIMIT,
  Pcre2.ERROR_DEPTHLIMIT,
  Pcre2.ERROR_NOMEMORY,
  Pcre2.ERROR_INTERNAL,
];

/** @param jit The pattern's generated code, if it has any and may use it. */
export function searchOnBestEngine(input: Input, engine: Engine, jit: JitCode | undefined): number {
  if (!(input.options & Own.OPEN_END)) return chooseEngine(input, engine, jit);
  if (noticesEdges(input) || hasNoStartYet(input)) return waitForMore(input.from);
  const status = chooseEngine(input, engine, jit);
  // The rest of the stream may show that the attempt is hopeless, and so is never made.
  return status === Pcre2.ERROR_RECURSELOOP ? waitForMore(input.from) : status;
}

function chooseEngine(input: Input, engine: Engine, jit: JitCode | undefined): number {
  const { options, settings } = input;
  const { program } = settings;
  if (options & Pcre2.PARTIAL_SOFT || (options & Pcre2.PARTIAL_HARD && leavesPartialToPcre2(input))) {
    if (program.needsJit)
      throw program.needsJitError("partial matching of this kind runs on PCRE2's own code");
    return searchOnInterpreter(input, false);
  }
  // A search with callouts cannot start again, as they would be called twice.
  const canRestart = settings.callout === undefined;
  if (engine === 'auto' && hasNoTimeToCompile(input, jit)) return searchOnInterpreter(input, canRestart);
  const startsOnJit = !canRestart || outgrowsInterpreter(input);
  const code = jit ?? (engine !== 'interpreter' && startsOnJit ? program.tryAnalyse() : undefined);
  const status = code === undefined ? Status.NO_CODE : searchOnJit(input, code);
  if (status !== Status.NO_CODE) return status;
  if (engine === 'jit' || program.needsJit) throw program.jitError();
  if (outgrowsInterpreter(input))
    return options & Own.OPEN_BEGIN ? Status.RAN_OFF_BEGIN : waitForMore(input.from);
  return searchOnInterpreter(input, engine === 'auto' && program.jitFailure === undefined);
}

/** Whether generating code for a search would make it late, and the interpreter can run it. */
function hasNoTimeToCompile(input: Input, jit: JitCode | undefined): boolean {
  const { program, clock } = input.settings;
  if (clock === undefined || jit?.canBeTimed || program.prefersJit || outgrowsInterpreter(input))
    return false;
  return !fitsDeadline(program, clock.left);
}

/** A search of UTF-8 starts after any continuation bytes, and more of them may come. */
function hasNoStartYet({ subject, from, origin }: Input): boolean {
  return isUtf8(subject) && from === origin && skipContinuations(subject, from) === subject.length;
}

/** With nothing left to read, whether an anchored pattern matches partially depends on PCRE2's start shortcuts. */
function leavesPartialToPcre2(input: Input): boolean {
  const hasNothingLeft = input.from === lengthOf(input.subject) && !input.settings.program.prefersJit;
  return hasNothingLeft || isBeyondPartialMatching(input);
}

/** Whether the interpreter would need more of a stream than this part. */
function outgrowsInterpreter(input: Input): boolean {
  const { options } = input;
  return (
    (options & Own.OPEN_BEGIN) !== 0 || ((options & Own.OPEN_END) !== 0 && isBeyondPartialMatching(input))
  );
}

function waitForMore(start: number): number {
  core().request[Request.START] = start;
  core().request[Request.MARK] = 0;
  return Pcre2.ERROR_PARTIAL;
}

/** It ends as `NO_CODE` if none can be generated. */
function searchOnJit(input: Input, jit: JitCode, isWhole = noticesEdges(input)): number {
  const { analysis } = jit;
  const sweep = new Sweep(input, isWhole);
  const fast = analysis.firstVariant === Variant.FAST ? new FastRunner(input, jit) : undefined;
  let status = fast === undefined ? Status.OUT_OF_FUEL : sweep.run(fast);
  if (status === Status.OUT_OF_FUEL) {
    // The steps towards a limit must be counted in one piece. A linear search has none by default.
    const hasNoLimit = input.settings.limits.areDefault && analysis.obstacle === undefined;
    if (!hasNoLimit && !isWhole) return searchOnJit(input, jit, true);
    status = sweep.run(new GuardedRunner(input, jit, fast?.allowance ?? 0));
  }
  if (sweep.wasCut && mayOweToEdges(status, input)) return searchOnJit(input, jit, true);
  const mayBeHasty = (input.options & (Own.OPEN_END | Pcre2.PARTIAL_HARD)) === Own.OPEN_END;
  return status === Pcre2.ERROR_PARTIAL && mayBeHasty ? searchTailExactly(input, jit) : status;
}

/** Ordinary code gives up near an open end sooner than it must, and a stream's matches are not to be kept waiting. */
function searchTailExactly(input: Input, jit: JitCode): number {
  const from = core().request[Request.START];
  if (isBeyondPartialMatching(input) || lengthOf(input.subject) - from > LONGEST_EXACT_TAIL)
    return Pcre2.ERROR_PARTIAL;
  const status = searchOnJit(
    { ...input, from, options: input.options | Pcre2.PARTIAL_HARD, capacity: 1 },
    jit,
  );
  // Exact code can run into limits that ordinary code stays within.
  return status > 0 || status === Pcre2.ERROR_PARTIAL || status === Status.TIMEOUT
    ? status
    : waitForMore(from);
}

/** @param mayMove Whether a search that turns out to be expensive may start again on generated code. */
function searchOnInterpreter(input: Input, mayMove: boolean): number {
  const status = interpret(input, mayMove, noticesEdges(input) || isBeyondPartialMatching(input));
  if (!mayMove || !MOVES_TO_JIT.includes(status)) return status;
  const jit = input.settings.program.tryAnalyse();
  const moved = jit === undefined ? Status.NO_CODE : searchOnJit(input, jit);
  return moved === Status.NO_CODE ? searchOnInterpreter(input, false) : moved;
}

/** Runs another of PCRE2's matchers. */
export function searchOnCore(input: Input, matcher: () => number): number {
  return new Sweep(input, true).run(new InterpreterRunner(input, false, true, matcher));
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

/** Whether it could be told that attempts are made again, or that they begin at the edge of a window. */
function noticesEdges({ settings, subject, options }: Input): boolean {
  const { features, flags, options: compiled } = settings.program.facts;
  if (isUtf8(subject) && mayGiveUpFragment(settings.program)) return true;
  if (settings.callout !== undefined || options & Pcre2.PARTIAL_SOFT || features & Uses.OMITTED_ALTERNATION)
    return true;
  const startsByLines = (flags & PatternFlag.STARTLINE) !== 0 || (compiled & Pcre2.FIRSTLINE) !== 0;
  return (features & Uses.VERB) !== 0 && startsByLines;
}

/** Such a search goes on after the next invalid UTF-8, which only a window that reaches it can find. */
function mayGiveUpFragment({ facts, prepared }: Program): boolean {
  return (
    (facts.options & Pcre2.FIRSTLINE) !== 0 ||
    ((facts.features & Uses.VERB) !== 0 && prepared.text.includes('(*COMMIT'))
  );
}

/** The interpreter finds an open end by partial matching, which has no meaning for these. */
function isBeyondPartialMatching({ settings: { program }, options }: Input): boolean {
  return (
    ((program.facts.options | options) & Pcre2.ENDANCHORED) !== 0 ||
    (program.facts.features & Uses.SCAN) !== 0
  );
}

/** Windows make the same matches as the whole subject, but not the same errors, nor the same last mark. */
function mayOweToEdges(status: number, { settings }: Input): boolean {
  if (status > 0 || status === Status.TIMEOUT || status === Status.NO_CODE || status === Status.RAN_OFF_BEGIN)
    return false;
  const isOrdinary = status === Pcre2.ERROR_NOMATCH || status === Pcre2.ERROR_PARTIAL;
  return !isOrdinary || (settings.program.facts.features & Uses.MARK) !== 0;
}
