import { toLength, toText } from '../arguments/coerce.js';
import { hasBuiltinExec, regExpExec } from './exec.js';
import { ExecLoop, patternWithFlags } from './exec-loop.js';
import { Flag } from '../arguments/flags.js';
import type { PCREMatch } from '../results/match-array.js';
import { MatchIterator, type MatchSource } from '../results/match-iterator.js';
import type { Pattern } from '../pattern.js';
import { PatternScan } from '../pattern-scan.js';
import { patternWithoutCopy, type Species, speciesOf } from './species.js';

export function matchAll(regexp: RegExp, text: string, standard: Species): MatchIterator {
  const species = speciesOf(regexp, standard);
  const flags = toText(regexp.flags);
  const shared = species === standard ? patternWithoutCopy(regexp, flags, standard) : undefined;
  if (shared && shared.flagBits & Flag.GLOBAL) {
    return new MatchIterator(new ScanSource(shared, text, toLength(regexp.lastIndex)));
  }

  const copy = new species(regexp, flags);
  const from = toLength(regexp.lastIndex);
  copy.lastIndex = from;
  if (!flags.includes('g')) return new MatchIterator(singleSource(copy, text));
  const pattern = hasBuiltinExec(copy) ? patternWithFlags(copy, flags) : undefined;
  return new MatchIterator(pattern ? new ScanSource(pattern, text, from) : execSource(copy, text, flags));
}

class ScanSource implements MatchSource {
  private readonly scan: PatternScan;

  constructor(
    private readonly pattern: Pattern,
    private readonly text: string,
    from: number,
  ) {
    this.scan = new PatternScan(pattern, text, from, pattern.searchOptions);
  }

  nextMatch(): PCREMatch | null {
    const hit = this.scan.next();
    return hit && this.pattern.toMatch(this.text, hit);
  }
}

function execSource(regexp: RegExp, text: string, flags: string): MatchSource {
  const loop = new ExecLoop(regexp, text, flags);
  return { nextMatch: () => loop.next() };
}

function singleSource(regexp: RegExp, text: string): MatchSource {
  let isSpent = false;
  return {
    nextMatch() {
      const result = isSpent ? null : regExpExec(regexp, text);
      isSpent = true;
      return result;
    },
  };
}
