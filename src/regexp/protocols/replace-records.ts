// `replace` for a pattern whose `exec` is not overridden: no match array is built.
import { words } from '../../core/instance.js';
import { NO_MATCH } from '../../runtime/matcher.js';
import { toText } from '../coerce.js';
import { execRecord, patternOf } from '../exec.js';
import type { MatchBuilder } from '../match-array.js';
import type { Pattern } from '../pattern.js';
import { Scan } from '../scan.js';
import { expandRecord, parseForRecords } from './replace-template.js';

export type Replacer = (...details: unknown[]) => unknown;

export function replaceFirstRecord(regexp: object, text: string, replacement: string | Replacer): string {
  const record = execRecord(regexp, text);
  if (record === NO_MATCH) return text;
  const { builder } = patternOf(regexp);
  if (typeof replacement !== 'string') {
    return replaceOffsets(builder, text, addOffsets([], builder, record), replacement);
  }
  const piece = replacement.includes('$')
    ? expandRecord(parseForRecords(replacement, builder), text, record)
    : replacement;
  const start = words[record];
  return text.slice(0, start) + piece + text.slice(Math.max(start, words[record + 1]));
}

export function replaceAllRecords(pattern: Pattern, text: string, replacement: string | Replacer): string {
  const { matcher, builder } = pattern;
  const scan = new Scan(matcher, text, 0, pattern.searchOptions);
  if (typeof replacement === 'string') {
    return matcher.operation(() => replaceByTemplate(scan, builder, text, replacement));
  }
  // A callback may use the library, which ends the life of records, so all matches are found first.
  const offsets = matcher.operation(() => allOffsets(scan, builder));
  return replaceOffsets(builder, text, offsets, replacement);
}

function replaceByTemplate(scan: Scan, builder: MatchBuilder, text: string, replacement: string): string {
  let record = scan.next();
  if (record === NO_MATCH) return text;
  const template = replacement.includes('$') ? parseForRecords(replacement, builder) : undefined;
  let replaced = '';
  let done = 0;
  for (; record !== NO_MATCH; record = scan.next()) {
    const start = words[record];
    // Here and below, a \K in a lookaround can make matches overlap, or end before they start.
    if (start < done) continue;
    replaced += text.slice(done, start);
    replaced += template === undefined ? replacement : expandRecord(template, text, record);
    done = Math.max(start, words[record + 1]);
  }
  return replaced + text.slice(done);
}

function allOffsets(scan: Scan, builder: MatchBuilder): number[] {
  const offsets: number[] = [];
  for (let record = scan.next(); record !== NO_MATCH; record = scan.next())
    addOffsets(offsets, builder, record);
  return offsets;
}

function addOffsets(offsets: number[], { groupCount }: MatchBuilder, record: number): number[] {
  const view = words;
  for (let at = record; at < record + 2 * groupCount + 2; at++) offsets.push(view[at]);
  return offsets;
}

/** @param offsets For each match, the start and end of each group. */
function replaceOffsets(builder: MatchBuilder, text: string, offsets: number[], replacer: Replacer): string {
  const stride = 2 * builder.groupCount + 2;
  let replaced = '';
  let done = 0;
  for (let at = 0; at < offsets.length; at += stride) {
    const start = offsets[at];
    const piece = toText(callReplacer(replacer, builder, text, offsets, at));
    if (start < done) continue;
    replaced += text.slice(done, start);
    replaced += piece;
    done = Math.max(start, offsets[at + 1]);
  }
  return replaced + text.slice(done);
}

function callReplacer(
  replacer: Replacer,
  builder: MatchBuilder,
  text: string,
  offsets: number[],
  at: number,
): unknown {
  const { groupCount, names } = builder;
  const start = offsets[at];
  const matched = text.slice(start, offsets[at + 1]);
  if (groupCount === 0) return replacer(matched, start, text);
  if (groupCount === 1 && names.length === 0)
    return replacer(matched, capture(text, offsets, at + 2), start, text);

  const details: unknown[] = [matched];
  for (let group = 1; group <= groupCount; group++) details.push(capture(text, offsets, at + 2 * group));
  details.push(start, text);
  if (names.length > 0) details.push(builder.byName(details));
  return replacer(...details);
}

function capture(text: string, offsets: number[], at: number): string | undefined {
  return offsets[at] < 0 ? undefined : text.slice(offsets[at], offsets[at + 1]);
}
