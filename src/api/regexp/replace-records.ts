// `replace` for a pattern whose `exec` is not overridden: no match array is built.
import { core } from '../../core/core.js';
import { restOfText, sliceOfText } from '../../core/text.js';
import { NO_MATCH } from '../../search/options.js';
import { toText } from '../arguments/coerce.js';
import { execRecord, patternOf } from './exec.js';
import type { MatchBuilder } from '../results/match-array.js';
import type { Pattern } from '../pattern.js';
import { allRecords, type Records } from '../all-records.js';
import { expandRecord, parseForRecords } from './replace-template.js';

export type Replacer = (...details: unknown[]) => unknown;

export function replaceFirstRecord(regexp: object, text: string, replacement: string | Replacer): string {
  const record = execRecord(regexp, text);
  if (record === NO_MATCH) return text;
  const pattern = patternOf(regexp);
  const { builder } = pattern;
  if (typeof replacement !== 'string') {
    return replaceOffsets(pattern, text, addOffsets([], builder, record), replacement);
  }
  const piece = replacement.includes('$')
    ? expandRecord(parseForRecords(replacement, builder), text, record)
    : replacement;
  const start = core().words[record];
  return sliceOfText(text, 0, start) + piece + restOfText(text, Math.max(start, core().words[record + 1]));
}

export function replaceAllRecords(pattern: Pattern, text: string, replacement: string | Replacer): string {
  const { matcher, builder } = pattern;
  matcher.clock?.enter();
  try {
    const records = allRecords(matcher, text, pattern.searchOptions);
    if (typeof replacement === 'string') return replaceByTemplate(records, builder, text, replacement);
    // A callback may use the library, which ends the life of records, so all matches are found first.
    return replaceOffsets(pattern, text, allOffsets(records, builder), replacement);
  } finally {
    matcher.clock?.leave();
  }
}

function replaceByTemplate(
  records: Records,
  builder: MatchBuilder,
  text: string,
  replacement: string,
): string {
  let record = records.next();
  if (record === NO_MATCH) return text;
  const template = replacement.includes('$') ? parseForRecords(replacement, builder) : undefined;
  let replaced = '';
  let done = 0;
  for (; record !== NO_MATCH; record = records.next()) {
    const start = core().words[record];
    // Here and below, a \K in a lookaround can make matches overlap, or end before they start.
    if (start < done) continue;
    replaced += sliceOfText(text, done, start);
    replaced += template === undefined ? replacement : expandRecord(template, text, record);
    done = Math.max(start, core().words[record + 1]);
  }
  return replaced + restOfText(text, done);
}

function allOffsets(records: Records, builder: MatchBuilder): number[] {
  const offsets: number[] = [];
  for (let record = records.next(); record !== NO_MATCH; record = records.next())
    addOffsets(offsets, builder, record);
  return offsets;
}

/** Adds a match's start and end; the number, start and end of each group that is set; and a zero. */
function addOffsets(offsets: number[], { groupCount }: MatchBuilder, record: number): number[] {
  const { words } = core();
  offsets.push(words[record], words[record + 1]);
  for (let group = 1, at = record + 2; group <= groupCount; group++, at += 2) {
    if (words[at] >= 0) offsets.push(group, words[at], words[at + 1]);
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
    matcher.checkClock();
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
