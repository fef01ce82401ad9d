import { core } from '../../core/core.js';
import { NO_MATCH } from '../../search/options.js';
import { toText } from '../arguments/coerce.js';
import { hasBuiltinExec, regExpExec } from './exec.js';
import { ExecLoop, hasGlobal, patternWithFlags, underTimeout } from './exec-loop.js';
import type { Pattern } from '../pattern.js';
import { allRecords } from '../all-records.js';
import { sliceOfText } from '../../core/text.js';

export function match(regexp: RegExp, text: string): RegExpMatchArray | null {
  const flags = toText(regexp.flags);
  const pattern = patternWithFlags(regexp, flags);
  if (!hasGlobal(flags, pattern)) return regExpExec(regexp, text);

  regexp.lastIndex = 0;
  const found =
    pattern && hasBuiltinExec(regexp) ? matchRecords(pattern, text) : matchByExec(regexp, text, flags);
  return found.length === 0 ? null : (found as RegExpMatchArray);
}

function matchRecords({ matcher, searchOptions }: Pattern, text: string): string[] {
  const found = [];
  matcher.clock?.enter();
  try {
    const records = allRecords(matcher, text, searchOptions);
    for (let record = records.next(); record !== NO_MATCH; record = records.next()) {
      const { words } = core();
      found.push(sliceOfText(text, words[record], words[record + 1]));
    }
    return found;
  } finally {
    matcher.clock?.leave();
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
