// `replace` for a pattern whose `exec` is not overridden: no match array is built.
import { restOfText, sliceOfText } from '../../core/text.js';
import type { Hit } from '../../search/outcome.js';
import { allHits, type Hits } from '../pattern-scan.js';
import { toText } from '../arguments/coerce.js';
import type { Pattern } from '../pattern.js';
import type { MatchBuilder } from '../results/match-array.js';
import { execSearch, patternOf } from './exec.js';
import { expandHit, parseForHits } from './replace-template.js';

export type Replacer = (...details: unknown[]) => unknown;

const CALLBACK_NANOSECONDS = 50;

export function replaceFirstHit(regexp: object, text: string, replacement: string | Replacer): string {
  const hit = execSearch(regexp, text, false);
  if (hit === null) return text;
  const pattern = patternOf(regexp);
  const { builder } = pattern;
  if (typeof replacement !== 'string')
    return replaceOffsets(pattern, text, addOffsets([], builder, hit), replacement);
  const piece = replacement.includes('$')
    ? expandHit(parseForHits(replacement, builder), text, hit)
    : replacement;
  return sliceOfText(text, 0, hit.start) + piece + restOfText(text, Math.max(hit.start, hit.end));
}

export function replaceAllHits(pattern: Pattern, text: string, replacement: string | Replacer): string {
  const { matcher, builder } = pattern;
  matcher.clock?.enter();
  try {
    const hits = allHits(pattern, text, pattern.searchOptions);
    if (typeof replacement === 'string') return replaceByTemplate(hits, builder, text, replacement);
    // A callback may use the library, which ends the life of a hit's groups, so all matches are found first.
    return replaceOffsets(pattern, text, allOffsets(hits, builder), replacement);
  } finally {
    matcher.clock?.leave();
  }
}

function replaceByTemplate(hits: Hits, builder: MatchBuilder, text: string, replacement: string): string {
  let hit = hits.next();
  if (hit === null) return text;
  const template = replacement.includes('$') ? parseForHits(replacement, builder) : undefined;
  let replaced = '';
  let done = 0;
  for (; hit !== null; hit = hits.next()) {
    // Here and below, a \K in a lookaround can make matches overlap, or end before they start.
    if (hit.start < done) continue;
    replaced += sliceOfText(text, done, hit.start);
    replaced += template === undefined ? replacement : expandHit(template, text, hit);
    done = Math.max(hit.start, hit.end);
  }
  return replaced + restOfText(text, done);
}

function allOffsets(hits: Hits, builder: MatchBuilder): number[] {
  const offsets: number[] = [];
  for (let hit = hits.next(); hit !== null; hit = hits.next()) addOffsets(offsets, builder, hit);
  return offsets;
}

/** Adds a match's start and end; the number, start and end of each group that is set; and a zero. */
function addOffsets(offsets: number[], { groupCount }: MatchBuilder, hit: Hit): number[] {
  offsets.push(hit.start, hit.end);
  for (let group = 1; group <= groupCount; group++) {
    if (hit.startOf(group) >= 0) offsets.push(group, hit.startOf(group), hit.endOf(group));
  }
  offsets.push(0);
  return offsets;
}

function replaceOffsets(
  { builder, matcher }: Pattern,
  text: string,
  offsets: number[],
  replacer: Replacer,
): string {
  if (offsets.length === 0) return text;
  const { groupCount, names } = builder;
  // One list of arguments serves all calls, as a lexer's pattern has many groups and sets few.
  const details: unknown[] = [];
  for (let group = 0; group <= groupCount + 1; group++) details.push(undefined);
  details.push(text);

  let replaced = '';
  let done = 0;
  for (let at = 0; at < offsets.length; at++) {
    matcher.clock?.check(CALLBACK_NANOSECONDS);
    const start = offsets[at];
    const end = offsets[at + 1];
    const firstGroup = at + 2;
    details[0] = sliceOfText(text, start, end);
    for (at = firstGroup; offsets[at] !== 0; at += 3) {
      details[offsets[at]] = sliceOfText(text, offsets[at + 1], offsets[at + 2]);
    }
    details[groupCount + 1] = start;
    if (names.length > 0) details[groupCount + 3] = builder.byName(details);
    const piece = toText(groupCount === 0 ? replacer(details[0], start, text) : replacer(...details));
    for (let each = firstGroup; each < at; each += 3) details[offsets[each]] = undefined;

    if (start < done) continue;
    replaced += sliceOfText(text, done, start);
    replaced += piece;
    done = Math.max(start, end);
  }
  return replaced + restOfText(text, done);
}
