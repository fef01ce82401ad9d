import { builtinExec, callExec, execSearch } from './exec.js';

export function search(regexp: RegExp, text: string): number {
  const { lastIndex } = regexp;
  setLastIndex(regexp, lastIndex, 0);
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { exec } = regexp;
  if (exec === builtinExec) {
    const index = execSearch(regexp, text, true)?.start ?? -1;
    setLastIndex(regexp, regexp.lastIndex, lastIndex);
    return index;
  }
  const result = callExec(exec, regexp, text);
  setLastIndex(regexp, regexp.lastIndex, lastIndex);
  return result === null ? -1 : result.index;
}

/** A frozen object can be searched as long as nothing needs to change. */
function setLastIndex(regexp: RegExp, current: unknown, wanted: number): void {
  if (!Object.is(current, wanted)) regexp.lastIndex = wanted;
}
