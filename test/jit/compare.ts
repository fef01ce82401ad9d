// Runs a case on the JIT and on its oracle, the interpreter.
import { deepStrictEqual } from 'node:assert';
import {
  type CalloutEvent,
  type FindOptions,
  PCRE,
  PCRELimitError,
  type PCREOptions,
} from '../../src/index.js';
import { anywhere, contains } from '../../src/jit/analysis/walk.js';
import type { Node } from '../../src/jit/tree.js';
import { treeOf } from '../../src/jit/tree-of.js';
import { patternOf } from '../../src/api/regexp/exec.js';
import { Pcre2, Uses } from '../../src/core/constants.js';
import { core, unloadCore } from '../../src/core/core.js';
import { jitSwitches } from '../../src/jit/switches.js';
import { SMALL_PIECES, SMALL_WINDOWS, USUAL_WINDOWS, withWindows } from '../small-windows.js';
import '../string-builtins.js';
import type { Case } from './arbitraries.js';
import { watchingMemory } from './watch-memory.js';

const DEFAULTS = { ...jitSwitches };

const USUAL = { switches: DEFAULTS, windows: USUAL_WINDOWS, engine: 'jit' as PCREOptions['engine'] };
const IN_PLACE = { ...DEFAULTS, alwaysInPlace: true };
const MEMOIZED = { ...DEFAULTS, alwaysMemoize: true };

export const CONFIGURATIONS = {
  default: USUAL,
  scalar: { ...USUAL, switches: { ...DEFAULTS, simd: false } },
  unoptimised: { ...USUAL, switches: { ...DEFAULTS, optimize: false } },
  latin1: { ...USUAL, windows: { ...USUAL_WINDOWS, line: -1, piece: -1, narrow: 0 } },
  memoized: { ...USUAL, switches: MEMOIZED },
  inPlace: { ...USUAL, switches: IN_PLACE },
  inPlacePieces: { ...USUAL, switches: { ...IN_PLACE, functionBytes: 200 }, windows: SMALL_PIECES },
  glances: { ...USUAL, switches: { ...DEFAULTS, automatonAfter: 0 } },
  pieces: { ...USUAL, windows: SMALL_PIECES },
  interpretedPieces: { ...USUAL, windows: SMALL_PIECES, engine: 'interpreter' as const },
  cut: { ...USUAL, switches: { ...DEFAULTS, functionBytes: 1 } },
  cutMemoized: { ...USUAL, switches: { ...MEMOIZED, functionBytes: 60 }, windows: SMALL_WINDOWS },
  windows: { ...USUAL, windows: SMALL_WINDOWS },
  latin1Windows: { ...USUAL, windows: { ...SMALL_WINDOWS, narrow: 0 } },
  memoizedWindows: { ...USUAL, switches: MEMOIZED, windows: SMALL_WINDOWS },
  interpretedWindows: { ...USUAL, windows: SMALL_WINDOWS, engine: 'interpreter' as const },
};
export type Configuration = keyof typeof CONFIGURATIONS;

/** Lends `use` a pattern whose code is generated and run in the given configuration. */
export function withJit<T>(
  { source, flags, options }: Omit<Case, 'searches'>,
  configuration: Configuration,
  use: (re: PCRE) => T,
): T {
  const { switches, windows, engine } = CONFIGURATIONS[configuration];
  Object.assign(jitSwitches, switches);
  let re: PCRE | undefined;
  try {
    const made = (re = new PCRE(source, flags, { ...options, engine }));
    if (windows.narrow === 0) patternOf(made).matcher.tier.wideUnits = Infinity;
    return withWindows(windows, () => use(made));
  } finally {
    re?.[Symbol.dispose]();
    Object.assign(jitSwitches, DEFAULTS);
  }
}

/** The result or the error's code, or undefined if there is none to compare. */
function outcomeOf<T>(search: () => T) {
  try {
    return search();
  } catch (error) {
    if (error instanceof PCRELimitError) return undefined;
    if (!(error instanceof Error && 'code' in error)) throw error;
    // PCRE2 cannot run some calls that accept: see "Where the engines differ" in docs/conformance.md.
    return error.code === Pcre2.ERROR_INTERNAL ? undefined : { error: error.code };
  }
}

/** Everything that can be seen of all matches in a subject. */
function observe(re: PCRE, subject: string, options: FindOptions, events: CalloutEvent[]) {
  events.length = 0;
  const start = Math.min(options.start ?? 0, subject.length);
  const partial = re.options.endAnchored ? undefined : options.partial;
  return outcomeOf(() => {
    const found = [...re.findAll(subject, { ...options, start, partial }), ...subject.matchAll(re)];
    const matches = found.map(({ indices, mark, partial }) => ({
      groups: [...(indices ?? [])],
      mark,
      partial,
    }));
    return { matches, failureMark: found.length === 0 ? re.failureMark : undefined, events: [...events] };
  });
}

/** Whether an assertion may make a call that meets another assertion's (*ACCEPT), where the engines differ. */
function callsOutOfAssertion(re: PCRE): boolean {
  const { program } = patternOf(re).matcher;
  if (!(program.facts.features & Uses.VERB)) return false;
  const tree = treeOf(program).tree;
  const isAssertion = (node: Node) => node.kind === 'look' || node.kind === 'scan';
  const holds = (kind: Node['kind']) => anywhere(tree, (node) => isAssertion(node) && contains(node, kind));
  return holds('accept') && holds('call');
}

/** Throws at a difference. Gives the number of searches compared, which is 0 if the pattern does not compile. */
export function compareEngines(
  { source, searches, ...given }: Case,
  configuration: Configuration,
  { watch = false } = {},
): number {
  const events: CalloutEvent[] = [];
  const callout = (event: CalloutEvent) => {
    if (events.push(event) > 2000) throw new PCRELimitError('match', 'too many callouts');
    return event.number === 2 && event.position % 2 === 1 ? 'fail' : 'continue';
  };
  const flags = `${given.flags}dgJ`;
  const options: PCREOptions = { ...given.options, callout };

  // Watching copies the whole memory at each call.
  if (watch && core().bytes.length > 2 ** 23) unloadCore();

  let oracle: PCRE;
  try {
    oracle = new PCRE(source, flags, {
      ...options,
      engine: 'interpreter',
      matchLimit: 100_000,
      heapLimit: 20_000,
    });
  } catch (error) {
    if (error instanceof SyntaxError) return 0;
    throw error;
  }
  if (callsOutOfAssertion(oracle)) return 0;
  return withJit({ source, flags, options }, configuration, (re) => {
    let compared = 0;
    for (const { subject, options } of searches) {
      const expected = withWindows(USUAL_WINDOWS, () => observe(oracle, subject, options, events));
      if (expected === undefined) continue;
      const run = () => observe(re, subject, options, events);
      deepStrictEqual(watch ? watchingMemory(patternOf(re).matcher.program, run) : run(), expected);
      compared++;
    }
    // One plain search after another takes a shorter way through the runtime.
    const first = (engine: PCRE, line: string) => {
      events.length = engine.lastIndex = 0;
      const exec = () => outcomeOf(() => engine.exec(line));
      return engine === oracle ? withWindows(USUAL_WINDOWS, exec) : exec();
    };
    const lines = searches.map(({ subject }) => subject).filter((line) => first(oracle, line) !== undefined);
    const firstMatches = (engine: PCRE) => lines.map((line) => first(engine, line));
    deepStrictEqual(firstMatches(re), firstMatches(oracle));

    const stateless = new PCRE(re, flags.replace('g', ''));
    const answers = lines.map((line) => {
      events.length = stateless.lastIndex = 0;
      return outcomeOf(() => stateless.test(line));
    });
    deepStrictEqual(
      answers,
      firstMatches(oracle).map((match) => (match && 'error' in match ? match : match !== null)),
    );
    return compared;
  });
}

/** The same for a single attempt at each place, which the pattern's automaton answers where it can. */
export function compareAttempts({ source, searches, ...given }: Case): number {
  const flags = `${given.flags}yJ`;
  const attempts = (re: PCRE, subject: string, at: number) => {
    const from = <T>(search: () => T) => {
      re.lastIndex = at;
      return outcomeOf(() => [search(), re.lastIndex]);
    };
    return [from(() => re.exec(subject)), from(() => re.test(subject))];
  };
  let oracle: PCRE;
  try {
    oracle = new PCRE(source, flags, { ...given.options, engine: 'interpreter', matchLimit: 100_000 });
  } catch (error) {
    if (error instanceof SyntaxError) return 0;
    throw error;
  }
  if (callsOutOfAssertion(oracle)) return 0;
  return withJit({ source, flags, options: given.options }, 'glances', (re) => {
    let compared = 0;
    for (const { subject } of searches) {
      for (let at = 0; at <= subject.length; at++) {
        const expected = attempts(oracle, subject, at);
        if (expected.includes(undefined)) continue;
        deepStrictEqual(attempts(re, subject, at), expected);
        compared++;
      }
    }
    return compared;
  });
}
