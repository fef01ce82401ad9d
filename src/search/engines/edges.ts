// The patterns that cannot be searched for in a part of their subject.
import { mayBeginEarlier } from '../../core/compile.js';
import { PatternFlag, Pcre2, Uses } from '../../core/constants.js';
import type { Program } from '../../patterns/program.js';
import type { SearchSettings } from '../settings.js';

/** What could tell that attempts are made again, or that they begin at the edge of a window. */
export function edgeWatcher({ program, callout }: SearchSettings, options: number): string | undefined {
  const { features, flags, options: compiled } = program.facts;
  const hasFirstLine = (compiled & Pcre2.FIRSTLINE) !== 0;
  if (callout !== undefined) return 'its callout';
  if (options & Pcre2.PARTIAL_SOFT) return 'soft partial matching';
  if (features & Uses.OMITTED_ALTERNATION) return 'an alternation that is repeated zero times';
  // Such a search goes on after the next invalid UTF-8, which only a window that reaches it can find.
  if (program.readsUtf8 && (hasFirstLine || features & Uses.COMMIT)) return '(*COMMIT) or firstLine on UTF-8';
  const startsByLines = hasFirstLine || (flags & PatternFlag.STARTLINE) !== 0;
  return features & Uses.PRUNING && startsByLines
    ? 'a backtracking verb in a pattern that is tried at the starts of lines'
    : undefined;
}

/** The interpreter finds an open end by partial matching, which has no meaning for these. */
export function isBeyondPartialMatching({ facts }: Program, options: number): boolean {
  return ((facts.options | options) & Pcre2.ENDANCHORED) !== 0 || (facts.features & Uses.SCAN) !== 0;
}

/** Why a stream is not searched before it has ended, if that is so. */
export function whyStreamWaits(settings: SearchSettings, options: number): string | undefined {
  const { program, engine, tier } = settings;
  // A match could begin in what has been passed on already.
  if (mayBeginEarlier(program.facts)) return '\\K, which may stand in a lookaround';
  if (isBeyondPartialMatching(program, options) && (engine === 'interpreter' || !tier.analyse()))
    return 'endAnchored or (*scs:) on the interpreter';
  return edgeWatcher(settings, options);
}
