import { analyse } from '../../jit/jit.late.js';
import { Reading, Variant } from '../../jit/traits.js';
import { attempt } from '../../patterns/tier.js';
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
  const { engine, program, tier } = matcher;
  const analysis = attempt(() => analyse(program));
  const traits = analysis instanceof Error ? undefined : (tier.traits ?? analysis.traits());
  if (engine !== 'interpreter' && program.prefersJit && traits && !tier.hasCode)
    tier.routine(Reading.UNITS, traits.firstVariant);
  const isCompiled = engine !== 'interpreter' && tier.hasCode;
  const refusal = analysis instanceof Error ? analysis : tier.refusalOf(Reading.UNITS, Variant.MEMOIZED);
  const obstacle = obstacleFor(
    isCompiled,
    engine === 'interpreter' || refusal !== undefined,
    traits?.obstacle,
  );
  const explanation = {
    engine: isCompiled ? 'jit' : 'interpreter',
    reason: reasonFor(matcher, isCompiled, refusal),
    plan: analysis instanceof Error ? "PCRE2's own" : analysis.describePlan(),
    linear: obstacle === undefined,
    obstacle,
  } as const;
  return Object.defineProperty(explanation, 'toString', { value: () => describe(explanation) });
}

function obstacleFor(
  isCompiled: boolean,
  lacksMemo: boolean,
  inPattern: string | undefined,
): string | undefined {
  if (!lacksMemo) return inPattern;
  return isCompiled ? (inPattern ?? 'a lack of further code') : 'the interpreter';
}

function reasonFor(
  { engine, program, tier }: Matcher,
  isCompiled: boolean,
  refusal: Error | undefined,
): string {
  if (tier.isSaved && engine !== 'interpreter') return 'its code was saved';
  if (refusal !== undefined && engine !== 'interpreter') return refusal.message;
  if (engine !== 'auto') return 'as the options say';
  if (program.needsJit) return 'the interpreter cannot match this pattern';
  if (program.prefersJit) return 'the interpreter would need its counted groups written out';
  return isCompiled ? 'compiling has paid' : 'until compiling pays';
}

function describe({ engine, reason, plan, obstacle }: Explanation): string {
  const time = obstacle === undefined ? 'linear' : `bounded by the limits alone, because of ${obstacle}`;
  return `engine: ${engine} (${reason})\nplan: ${plan}\ntime: ${time}`;
}
