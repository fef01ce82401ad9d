// Runs one search on a copy of its subject. Each function gives the number of records written, or a negative status.
import { Pcre2 } from '../core/constants.js';
import { core } from '../core/instance.js';
import { Status } from '../core/status.js';
import type { JitPattern } from '../jit/jit-pattern.js';
import { Need, needOf } from './copy.js';
import { MeteredRun, type SearchSettings } from './metered-run.js';
import { offerCapacity, openRequest } from './request.js';
import { runGenerated } from './run-generated.js';
import { interpreterPatience, isWorthNarrowing, noteInterpreted } from './tiering.js';
import { workspace } from './workspace.js';

const MOVES_TO_JIT: readonly number[] = [
  Status.OUT_OF_FUEL,
  Pcre2.ERROR_MATCHLIMIT,
  Pcre2.ERROR_HEAPLIMIT,
  Pcre2.ERROR_DEPTHLIMIT,
  Pcre2.ERROR_NOMEMORY,
  Pcre2.ERROR_INTERNAL,
];

/** A search on bytes that turns out to be expensive starts again on units, which all variants can read. */
export function runJit(
  jit: JitPattern,
  settings: SearchSettings,
  text: string,
  from: number,
  options: number,
  records: number,
): number {
  const { program } = settings;
  const need = needOf(jit.readsSurrogates);
  if (jit.canNarrow && isWorthNarrowing(program, text.length, from)) {
    const start = openRequest(program, text, from, options, need | Need.OR_LATIN1);
    offerCapacity(program, records);
    const reader = workspace().subjects.gaveLatin1 ? jit.forLatin1() : jit;
    const status = runGenerated(reader, settings, text, start, options);
    if (status !== Status.OUT_OF_FUEL) return status;
  }
  const start = openRequest(program, text, from, options, need);
  offerCapacity(program, records);
  return runGenerated(jit, settings, text, start, options);
}

/** @param mayMove Whether a search that turns out to be expensive may start again on generated code. */
export function runInterpreter(
  settings: SearchSettings,
  text: string,
  from: number,
  options: number,
  mayMove: boolean,
): number {
  const { program, limits } = settings;
  const code = program.code();
  const start = openRequest(program, text, from, options, needOf(program.utf));
  const patience = mayMove ? interpreterPatience(program) : Infinity;
  const run = new MeteredRun(settings, text, limits.steps(text.length), patience);
  const status = run.run(() => core().interpret(code));
  if (!mayMove) return status;

  noteInterpreted(program, run.stepsTaken(), status > 0 ? undefined : text.length - start);
  if (!MOVES_TO_JIT.includes(status)) return status;
  const jit = program.tryJit();
  if (jit !== undefined) return runGenerated(jit, settings, text, start, options);
  return status === Status.OUT_OF_FUEL ? runInterpreter(settings, text, from, options, false) : status;
}
