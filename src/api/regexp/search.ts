import { core } from '../../core/core.js';
import { NO_MATCH } from '../../search/options.js';
import { execRecord, findPattern, hasBuiltinExec, regExpExec } from './exec.js';

export function search(regexp: RegExp, text: string): number {
  const { lastIndex } = regexp;
  setLastIndex(regexp, lastIndex, 0);
  if (findPattern(regexp) && hasBuiltinExec(regexp)) {
    const record = execRecord(regexp, text);
    setLastIndex(regexp, regexp.lastIndex, lastIndex);
    return record === NO_MATCH ? -1 : core().words[record];
  }
  const result = regExpExec(regexp, text);
  setLastIndex(regexp, regexp.lastIndex, lastIndex);
  return result === null ? -1 : result.index;
}

/** A frozen object can be searched as long as nothing needs to change. */
function setLastIndex(regexp: RegExp, current: unknown, wanted: number): void {
  if (!Object.is(current, wanted)) regexp.lastIndex = wanted;
}
