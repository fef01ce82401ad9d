import { NULL, type Pointer } from '../../core/bridge.js';
import { readFacts } from '../../core/compile.js';
import { Pcre2, Request } from '../../core/constants.js';
import { PCRELimitError } from '../../core/errors.js';
import { core } from '../../core/core.js';
import { free, offsetBy, tryAllocate } from '../../core/memory.js';
import { searchError } from '../limits.js';
import { type Matcher, reported } from '../matcher.js';
import { startFor } from '../subject.js';
import { workspace } from '../workspace.js';
import { Sweep } from '../windows/sweep.js';
import { InterpreterRunner } from './run-interpreter.js';

/** PCRE2 moves the whole list at each new match, so a longer one would take seconds. */
export const MAX_DFA_MATCHES = 50_000;
/** It recurses on the core's stack and on the host's. */
const MAX_DEPTH = 400;

// Its workspace has two words, which list is current and how long that is, and then two lists of states.
const HEADER_WORDS = 2;
const STATE_WORDS = 3;
const MIN_STATES = 256;
const MAX_STATES = 2 ** 18;

export interface DfaSearch {
  readonly text: string;
  readonly from: number;
  readonly options: number;
  readonly longestOnly: boolean;
  /** Those of a partial match, to go on from. */
  readonly states: Int32Array | undefined;
}

export interface DfaResult {
  readonly start: number;
  /** Longest first. */
  readonly ends: readonly number[];
  /** If the match is partial, what it takes to go on, and from where. */
  readonly states: Int32Array | undefined;
  readonly statesAt: number;
}

/** Runs PCRE2's DFA matcher, with more room for states each time that it runs out. */
export function searchDfa(matcher: Matcher, search: DfaSearch): DfaResult | undefined {
  const { program } = matcher;
  if (program.needsJit) throw program.needsJitError("DFA matching runs on PCRE2's own code");
  const mostStates = Math.min(MAX_STATES, (1024 * matcher.limits.heapKib) / (8 * STATE_WORDS));
  const { size: codeBytes } = readFacts(matcher.tier.interpreted.code());
  const needed = Math.max(MIN_STATES, codeBytes >> 1, search.states?.length ?? 0);
  return matcher.operation(() => {
    for (let room = Math.min(needed, MAX_STATES); ; room *= 4) {
      const run = new DfaRun(matcher, search, room);
      const status = runOnWhole(matcher, search, () => run.run());
      if (run.result || status === Pcre2.ERROR_NOMATCH) return run.result;
      if (status !== Pcre2.ERROR_DFA_WSSIZE || room >= mostStates) throw dfaError(status);
    }
  });
}

function runOnWhole(
  settings: Matcher,
  { text: subject, from: wanted, options, states }: DfaSearch,
  run: () => number,
): number {
  const space = workspace();
  const from = startFor(settings.program, subject, wanted);
  space.windows.turnTo(subject, from, settings);
  const capacity = space.readAhead.want(false);
  const allOptions = options | (states ? Pcre2.DFA_RESTART : 0);
  const input = { settings, space, subject, from, origin: from, options: allOptions, capacity };
  try {
    return new Sweep(input, true).run(new InterpreterRunner(input, false, true, run));
  } catch (error) {
    throw reported(error);
  }
}

function dfaError(status: number): Error {
  switch (status) {
    case 0:
      return new PCRELimitError(
        'size',
        `there are more than ${MAX_DFA_MATCHES} matches: ask for the longest only`,
      );
    case Pcre2.ERROR_DFA_WSSIZE:
      return new PCRELimitError('heap', 'the DFA matcher has no room for so many states');
    case Pcre2.ERROR_DEPTHLIMIT:
      return new PCRELimitError(
        'depth',
        `the DFA matcher nested deeper than depthLimit or ${MAX_DEPTH} levels`,
      );
    default:
      return searchError(status);
  }
}

class DfaRun {
  result: DfaResult | undefined = undefined;

  constructor(
    private readonly matcher: Matcher,
    private readonly search: DfaSearch,
    /** The states that each of the two lists holds. */
    private readonly room: number,
  ) {}

  run(): number {
    const { text, from, longestOnly, states } = this.search;
    const capacity = longestOnly ? 1 : Math.min(text.length - from + 2, MAX_DFA_MATCHES);
    const workspaceWords = HEADER_WORDS + 2 * STATE_WORDS * this.room;
    const lists = tryAllocate(4 * workspaceWords + 8 * capacity);
    if (lists === NULL) return Pcre2.ERROR_NOMEMORY;

    const results = offsetBy(lists, 4 * workspaceWords);
    if (states) core().words.set([0, states.length / STATE_WORDS, ...states], lists >> 2);
    core().request[Request.RESULTS] = results;
    core().request[Request.CAPACITY] = capacity;
    core().request[Request.DEPTH_LIMIT] = Math.min(this.matcher.limits.depth, MAX_DEPTH);
    try {
      const status = core().bridge.matchDfa(this.matcher.tier.interpreted.code(), lists, workspaceWords);
      const isPartial = status === Pcre2.ERROR_PARTIAL;
      const count = isPartial || (status === 0 && longestOnly) ? 1 : status;
      if (count > 0) this.result = readResult(results, count, isPartial ? this.readStates(lists) : undefined);
      return status;
    } finally {
      free(lists);
    }
  }

  private readStates(lists: Pointer): Int32Array {
    const header = lists >> 2;
    const first = header + HEADER_WORDS + core().words[header] * STATE_WORDS * this.room;
    return core().words.slice(first, first + STATE_WORDS * core().words[header + 1]);
  }
}

function readResult(results: Pointer, count: number, states: Int32Array | undefined): DfaResult {
  const first = results >> 2;
  const ends = Array.from({ length: count }, (_, i) => core().words[first + 2 * i + 1]);
  return { start: core().words[first], ends, states, statesAt: core().request[Request.SCAN] };
}
