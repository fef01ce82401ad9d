import { toInteger, toLength, toText } from '../arguments/coerce.js';
import { hasBuiltinExec, regExpExec } from './exec.js';
import { ExecLoop, hasGlobal, patternWithFlags, underTimeout } from './exec-loop.js';
import { type Replacer, replaceAllHits, replaceFirstHit } from './replace-hits.js';
import { expandCaptures } from './replace-template.js';

export function replace(regexp: RegExp, text: string, value: unknown): string {
  const replacement = typeof value === 'function' ? (value as Replacer) : toText(value);
  const flags = toText(regexp.flags);
  const pattern = patternWithFlags(regexp, flags);
  const isGlobal = hasGlobal(flags, pattern);
  if (isGlobal) regexp.lastIndex = 0;

  if (pattern && hasBuiltinExec(regexp)) {
    return isGlobal ? replaceAllHits(pattern, text, replacement) : replaceFirstHit(regexp, text, replacement);
  }
  const results = isGlobal ? execAll(regexp, text, flags) : execOnce(regexp, text);
  return replaceResults(results, text, replacement);
}

function execOnce(regexp: RegExp, text: string): RegExpExecArray[] {
  const result = regExpExec(regexp, text);
  return result === null ? [] : [result];
}

function execAll(regexp: RegExp, text: string, flags: string): RegExpExecArray[] {
  return underTimeout(regexp, () => {
    const results = [];
    const loop = new ExecLoop(regexp, text, flags);
    for (let result = loop.next(); result !== null; result = loop.next()) results.push(result);
    return results;
  });
}

/** The results may be any objects, so each property is read once and in the specification's order. */
function replaceResults(results: RegExpExecArray[], text: string, replacement: string | Replacer): string {
  let replaced = '';
  let done = 0;
  for (const result of results) {
    const length = toLength(result.length);
    const captures: [string, ...(string | undefined)[]] = [toText(result[0])];
    const position = Math.max(0, Math.min(toInteger(result.index), text.length));
    for (let group = 1; group < length; group++) {
      const capture: unknown = result[group];
      captures.push(capture === undefined ? undefined : toText(capture));
    }
    const groups: unknown = result.groups;
    const piece =
      typeof replacement === 'string'
        ? expandCaptures(replacement, text, position, captures, toGroups(groups))
        : toText(replacement(...captures, position, text, ...(groups === undefined ? [] : [groups])));
    if (position < done) continue;
    replaced += text.slice(done, position) + piece;
    done = position + captures[0].length;
  }
  return replaced + text.slice(done);
}

function toGroups(groups: unknown): object | undefined {
  if (groups === null) throw new TypeError('exec returned a match whose groups are null');
  return groups === undefined ? undefined : (Object(groups) as object);
}
