// Which engine a search runs on, and on how much of its subject. Each function gives the number of records
// written, or a negative status.
import { PatternFlag, Pcre2, Uses } from '../core/constants.js';
import { Status } from '../core/status.js';
import { Variant } from '../jit/emit/target.js';
import type { JitCode } from '../patterns/jit-code.js';
import { FastRunner, GuardedRunner } from './run-generated.js';
import { InterpreterRunner } from './run-interpreter.js';
import { type Input, Sweep } from './sweep.js';

const MOVES_TO_JIT: readonly number[] = [
  Status.OUT_OF_FUEL,
  Pcre2.ERROR_MATCHLIMIT,
  Pcre2.ERROR_HEAPLIMIT,
  Pcre2.ERROR_DEPTHLIMIT,
  Pcre2.ERROR_NOMEMORY,
  Pcre2.ERROR_INTERNAL,
];

/** It ends as `NO_CODE` if none can be generated. */
export function searchOnJit(input: Input, jit: JitCode, isWhole = noticesEdges(input)): number {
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
  return sweep.wasCut && mayOweToEdges(status, input) ? searchOnJit(input, jit, true) : status;
}

/** @param mayMove Whether a search that turns out to be expensive may start again on generated code. */
export function searchOnInterpreter(input: Input, mayMove: boolean): number {
  const status = interpret(input, mayMove, noticesEdges(input) || isBeyondPartialMatching(input));
  if (!mayMove || !MOVES_TO_JIT.includes(status)) return status;
  const jit = input.settings.program.tryAnalyse();
  const moved = jit === undefined ? Status.NO_CODE : searchOnJit(input, jit);
  return moved === Status.NO_CODE ? searchOnInterpreter(input, false) : moved;
}

/** Runs another of PCRE2's matchers. */
export function searchOnCore(input: Input, matcher: () => number): number {
  return new Sweep(input, true).run(new InterpreterRunner(input, false, matcher));
}

function interpret(input: Input, mayMove: boolean, isWhole: boolean): number {
  const sweep = new Sweep(input, isWhole);
  const status = sweep.run(new InterpreterRunner(input, mayMove));
  const isFinal =
    !sweep.wasCut || !mayOweToEdges(status, input) || (mayMove && MOVES_TO_JIT.includes(status));
  return isFinal ? status : interpret(input, mayMove, true);
}

/** Whether it could be told that attempts are made again, or that they begin at the edge of a window. */
function noticesEdges({ settings, options }: Input): boolean {
  const { features, flags } = settings.program.facts;
  if (settings.callout !== undefined || options & Pcre2.PARTIAL_SOFT || features & Uses.OMITTED_ALTERNATION)
    return true;
  return (features & Uses.VERB) !== 0 && (flags & PatternFlag.STARTLINE) !== 0;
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
  if (status > 0 || status === Status.TIMEOUT || status === Status.NO_CODE) return false;
  const isOrdinary = status === Pcre2.ERROR_NOMATCH || status === Pcre2.ERROR_PARTIAL;
  return !isOrdinary || (settings.program.facts.features & Uses.MARK) !== 0;
}
