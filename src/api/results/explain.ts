import type { JitCode } from '../../patterns/jit-code.js';
import type { Program } from '../../patterns/program.js';
import type { Matcher } from '../../search/matcher.js';

/** How a pattern is searched for. As a string, it is a line for each field. */
export interface Explanation {
  /** The engine that the next search starts on. */
  readonly engine: 'interpreter' | 'jit';
  /** Why it is that engine. */
  readonly reason: string;
  /** How the JIT finds the places at which to try the pattern. */
  readonly plan: string;
  /** Whether a search is sure to take time linear in the subject, and if not, what stands in the way. */
  readonly linear: boolean;
  readonly obstacle: string | undefined;
  toString(): string;
}

export function explain(matcher: Matcher): Explanation {
  const { program } = matcher;
  const running = matcher.currentJit();
  const jit = running ?? program.tryAnalyse();
  const isAvailable = matcher.engine !== 'interpreter' && program.jitFailure === undefined;
  const obstacle = jit && isAvailable ? jit.analysis.obstacle : 'the interpreter';
  const explanation = {
    engine: running ? 'jit' : 'interpreter',
    reason: reasonFor(matcher, running !== undefined),
    plan: jit ? planOf(program, jit) : "PCRE2's own",
    linear: obstacle === undefined,
    obstacle,
  } as const;
  return Object.defineProperty(explanation, 'toString', { value: () => describe(explanation) });
}

function planOf({ spec }: Program, { shortcuts, analysis }: JitCode): string {
  return !spec.isForBytes && shortcuts.literal?.suitsLongSubjects
    ? "find the text with the host's indexOf"
    : analysis.describePlan();
}

function reasonFor({ engine, program }: Matcher, isCompiled: boolean): string {
  if (engine !== 'auto') return 'as the options say';
  if (program.needsJit) return 'the interpreter cannot match this pattern';
  if (isCompiled && program.prefersJit) return 'the interpreter would need its counted groups written out';
  if (isCompiled) return 'compiling has paid';
  return program.jitFailure?.message ?? 'until compiling pays';
}

function describe({ engine, reason, plan, obstacle }: Explanation): string {
  const time = obstacle === undefined ? 'linear' : `bounded by the limits alone, because of ${obstacle}`;
  return `engine: ${engine} (${reason})\nplan: ${plan}\ntime: ${time}`;
}
