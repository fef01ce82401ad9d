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
import { decode } from '../../src/jit/decode/decode.js';
import { hasOpcode } from '../../src/jit/decode/survey.js';
import type { Node } from '../../src/jit/tree.js';
import { patternOf } from '../../src/regexp/exec.js';
import { Op, Pcre2 } from '../../src/core/constants.js';
import { memorySize } from '../../src/core/instance.js';
import { jitSwitches } from '../../src/jit/switches.js';
import { restartCore } from '../../src/runtime/idle.js';
import type { Case } from './arbitraries.js';
import { watchingMemory } from './watch-memory.js';

const DEFAULTS = { ...jitSwitches };

export const CONFIGURATIONS = {
  default: DEFAULTS,
  scalar: { ...DEFAULTS, simd: false },
  unoptimised: { ...DEFAULTS, optimize: false },
  latin1: { ...DEFAULTS, alwaysLatin1: true },
  memoized: { ...DEFAULTS, alwaysMemoize: true },
};
export type Configuration = keyof typeof CONFIGURATIONS;

/** Lends `use` a pattern whose code is generated in the given configuration. */
export function withJit<T>(
  { source, flags, options }: Omit<Case, 'searches'>,
  configuration: Configuration,
  use: (re: PCRE) => T,
): T {
  Object.assign(jitSwitches, CONFIGURATIONS[configuration]);
  let re: PCRE | undefined;
  try {
    re = new PCRE(source, flags, { ...options, engine: 'jit' });
    return use(re);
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
  return outcomeOf(() => {
    const found = [...re.findAll(subject, { ...options, start }), ...subject.matchAll(re)];
    const matches = found.map(({ indices, mark }) => ({ groups: [...(indices ?? [])], mark }));
    return { matches, failureMark: found.length === 0 ? re.failureMark : undefined, events: [...events] };
  });
}

/** Whether an assertion may make a call that meets another assertion's (*ACCEPT), where the engines differ. */
function callsOutOfAssertion(re: PCRE): boolean {
  const { program } = patternOf(re).matcher;
  if (!hasOpcode(program.code(), (op) => op === Op.ASSERT_ACCEPT)) return false;
  const tree = decode(program.code(), program.facts, program.prepared.directives);
  const isAssertion = (node: Node) => node.kind === 'look' || node.kind === 'scan';
  return anywhere(tree, (node) => isAssertion(node) && contains(node, 'call'));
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
  const options: PCREOptions = { ...given.options, callout, heapLimit: 20_000 };

  // Watching copies the whole memory at each call.
  if (watch && memorySize() > 2 ** 23) restartCore();

  let oracle: PCRE;
  try {
    oracle = new PCRE(source, flags, { ...options, engine: 'interpreter', matchLimit: 100_000 });
  } catch (error) {
    if (error instanceof SyntaxError) return 0;
    throw error;
  }
  if (callsOutOfAssertion(oracle)) return 0;
  return withJit({ source, flags, options }, configuration, (re) => {
    // The way for lines holds its function, which could not be watched.
    if (watch) patternOf(re).matcher.program.lines = undefined;
    let compared = 0;
    for (const { subject, options } of searches) {
      const expected = observe(oracle, subject, options, events);
      if (expected === undefined) continue;
      const run = () => observe(re, subject, options, events);
      deepStrictEqual(watch ? watchingMemory(re.info.groupCount, run) : run(), expected);
      compared++;
    }
    // One plain search after another takes a shorter way through the runtime.
    const first = (engine: PCRE, line: string) => {
      events.length = engine.lastIndex = 0;
      return outcomeOf(() => engine.exec(line));
    };
    const lines = searches.map(({ subject }) => subject).filter((line) => first(oracle, line) !== undefined);
    const firstMatches = (engine: PCRE) => lines.map((line) => first(engine, line));
    deepStrictEqual(firstMatches(re), firstMatches(oracle));

    const stateless = new PCRE(re, flags.replace('g', ''));
    const answers = lines.map((line) => {
      events.length = 0;
      return outcomeOf(() => stateless.test(line));
    });
    deepStrictEqual(
      answers,
      firstMatches(oracle).map((match) => (match && 'error' in match ? match : match !== null)),
    );
    return compared;
  });
}
