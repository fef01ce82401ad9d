import { sliceOfText } from '../../core/text.js';
import { allHits } from '../pattern-scan.js';
import { toText } from '../arguments/coerce.js';
import { hasBuiltinExec, regExpExec } from './exec.js';
import { ExecLoop, hasGlobal, patternWithFlags, underTimeout } from './exec-loop.js';
import type { Pattern } from '../pattern.js';

export function match(regexp: RegExp, text: string): RegExpMatchArray | null {
  const flags = toText(regexp.flags);
  const pattern = patternWithFlags(regexp, flags);
  if (!hasGlobal(flags, pattern)) return regExpExec(regexp, text);

  regexp.lastIndex = 0;
  const found =
    pattern && hasBuiltinExec(regexp) ? matchHits(pattern, text) : matchByExec(regexp, text, flags);
  return found.length === 0 ? null : (found as RegExpMatchArray);
}

function matchHits(pattern: Pattern, text: string): string[] {
  const { clock } = pattern.matcher;
  const found = [];
  clock?.enter();
  try {
    const hits = allHits(pattern, text, pattern.searchOptions);
    for (let hit = hits.next(); hit !== null; hit = hits.next())
      found.push(sliceOfText(text, hit.start, hit.end));
    return found;
  } finally {
    clock?.leave();
  }
}

function matchByExec(regexp: RegExp, text: string, flags: string): string[] {
  return underTimeout(regexp, () => {
    const found = [];
    const loop = new ExecLoop(regexp, text, flags);
    while (loop.next() !== null) found.push(loop.matched);
    return found;
  });
}
