// PCRE2 writes a counted group out, a copy for each count, so `(?:(?:ab){0,999}c){1,999}` takes 40 MB.
import { layer, Rewriter } from './rewriter.js';
import type { PreparedSource } from './source.js';
import { LOOKBEHIND_OPENER, type Token, tokensOf } from './tokens.js';

const COUNT = /\{[ \t]*(\d*)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/y;
const LOOKAHEAD = /\((?:\?[=!*]|\*(?:(?:p|n|nap)la|\w+_lookahead|scs|scan_substring):)/y;

/** A group at `start`, with the text of its count from `countStart` to `end`. */
interface CountedGroup {
  readonly start: number;
  readonly countStart: number;
  readonly end: number;
  readonly min: number;
  readonly max: number;
}

/**
 * Hands PCRE2 each counted group once: `(ab){2,500}?` → `(?:‹count›(ab))+?`. The new quantifier keeps the mode of
 * the old one and allows all that it did, so what PCRE2 concludes about the pattern stays true.
 * @param old PCRE2 has found no fault in its syntax.
 */
export function directCounts(old: PreparedSource): PreparedSource | undefined {
  const groups = countedGroups(old);
  if (groups.length === 0) return undefined;
  const edits = groups.flatMap((group) => [group.start, group.countStart].map((at) => ({ at, group })));

  const { text } = old;
  const rewriter = new Rewriter();
  let done = 0;
  for (const { at, group } of edits.sort((a, b) => a.at - b.at)) {
    rewriter.copy(text, done, at);
    if (at === group.start)
      rewriter.openDirected('(?:', { kind: 'count', min: group.min, max: group.max }, at);
    else rewriter.write(group.min === 0 ? ')*' : ')+', at);
    done = at === group.start ? at : group.end;
  }
  rewriter.copy(text, done, text.length);
  return layer(rewriter.finish(old.settings), old);
}

/** PCRE2 measures a lookbehind by its counts, so those in one stay. */
function countedGroups({ text, settings }: PreparedSource): CountedGroup[] {
  const groups: CountedGroup[] = [];
  const open: { start: number; isBehind: boolean }[] = [];
  /** The start of the group that a quantifier here would apply to. */
  let closed: number | undefined;
  let at = 0;
  for (const token of tokensOf(text, settings, true)) {
    const isBehind = open.at(-1)?.isBehind === true;
    const isSyntax = token.context === 'plain' || token.context === 'spaced';
    const group = closed === undefined || isBehind || !isSyntax ? undefined : readCount(text, closed, at);
    if (group) groups.push(group);

    if (closed !== undefined && !isLayout(token)) closed = undefined;
    if (isSyntax && token.text === ')') closed = open.pop()?.start;
    else if (isSyntax && token.text.startsWith('(') && !token.text.endsWith(')'))
      open.push({ start: at, isBehind: isBehind || read(LOOKBEHIND_OPENER, text, at) !== null });
    at += token.text.length;
  }
  return groups;
}

/** Gives nothing for a count that makes no copy. */
function readCount(text: string, start: number, countStart: number): CountedGroup | undefined {
  const count = read(COUNT, text, countStart);
  if (count === null) return undefined;
  const [{ length }, low, comma, high] = count;
  const min = Number(low);
  const limit = !comma ? min : high === '' ? Infinity : Number(high);
  if ((limit === Infinity ? min : limit) < 2) return undefined;
  // PCRE2 repeats an assertion at most once beyond its minimum.
  const isAssertion = read(LOOKAHEAD, text, start) ?? read(LOOKBEHIND_OPENER, text, start);
  const max = limit === Infinity && isAssertion ? min + 1 : limit;
  return { start, countStart, end: countStart + length, min, max };
}

/** What may stand between an item and its quantifier. */
function isLayout({ text, context }: Token): boolean {
  if (context === 'comment' || text === '\\Q' || text === '\\E') return true;
  return context === 'spaced' && /^[\t-\r ]$/.test(text);
}

function read(syntax: RegExp, text: string, at: number): RegExpExecArray | null {
  syntax.lastIndex = at;
  return syntax.exec(text);
}
