import { core } from '../../core/core.js';
import { NO_MATCH } from '../../search/options.js';
import { toText } from '../arguments/coerce.js';
import { regExpExec } from './exec.js';
import { ExecLoop, underTimeout, untouchedPattern } from './exec-loop.js';
import type { Pattern } from '../pattern.js';
import { Scan } from '../../search/scan.js';

export function match(regexp: RegExp, text: string): RegExpMatchArray | null {
  const flags = toText(regexp.flags);
  if (!flags.includes('g')) return regExpExec(regexp, text);

  regexp.lastIndex = 0;
  const pattern = untouchedPattern(regexp, flags);
  const found = pattern
    ? pattern.matcher.operation(() => matchRecords(pattern, text))
    : underTimeout(regexp, () => matchByExec(regexp, text, flags));
  return found.length === 0 ? null : (found as RegExpMatchArray);
}

function matchRecords({ matcher, searchOptions }: Pattern, text: string): string[] {
  const found = [];
  const scan = new Scan(matcher, text, 0, searchOptions);
  for (let record = scan.next(); record !== NO_MATCH; record = scan.next()) {
    found.push(text.slice(core().words[record], core().words[record + 1]));
  }
  return found;
}

function matchByExec(regexp: RegExp, text: string, flags: string): string[] {
  const found = [];
  const loop = new ExecLoop(regexp, text, flags);
  while (loop.next() !== null) found.push(loop.matched);
  return found;
}
