import { Request } from '../core/constants.js';
import { request, words } from '../core/instance.js';
import { tidyWhenIdle } from './idle.js';
import type { Program } from './program.js';
import { readAhead } from './read-ahead.js';
import { SHORT_LENGTH } from './subjects.js';
import { type Workspace, workspace } from './workspace.js';

/**
 * Copies the subject if need be, and fills in what every engine reads. Gives the index at which the search really
 * starts, which is never inside a pair.
 */
export function openRequest(
  program: Program,
  text: string,
  from: number,
  options: number,
  need: number,
): number {
  const space = workspace();
  const { length } = text;
  readAhead.from = -1;
  space.requester = undefined;
  if (length > SHORT_LENGTH) tidyWhenIdle();
  const start =
    from > 0 && program.stepsOverPairs && (text.codePointAt(from - 1) ?? 0) > 0xffff ? from - 1 : from;
  const subject = space.subjects.load(text, start, need);
  const results = space.reserveResults(program.recordWords);

  const fields = request;
  fields[Request.SUBJECT] = subject;
  fields[Request.LENGTH] = length;
  fields[Request.FROM] = start;
  fields[Request.OPTIONS] = options;
  fields[Request.RESULTS] = results;
  fields[Request.CAPACITY] = 1;
  fields[Request.MARK] = 0;
  return start;
}

/** Puts another short subject into the request that its `requester` left, and leaves all else as it is. */
export function renewRequest(space: Workspace, text: string, need: number, fuel: number): void {
  readAhead.from = -1;
  space.subjects.loadShort(text, need);
  const fields = request;
  fields[Request.LENGTH] = text.length;
  fields[Request.START] = fields[Request.SCAN] = 0;
  fields[Request.FUEL] = fuel;
}

/** Lets generated code write up to this many records. */
export function offerCapacity({ recordWords }: Program, records: number): void {
  if (records > 1) request[Request.CAPACITY] = Math.min(records, workspace().resultWords / recordWords);
}

/** Writes the record of a match without groups that was found outside the core, and gives its index. */
export function recordOf(start: number, end: number): number {
  const record = workspace().results >> 2;
  readAhead.from = -1;
  const view = words;
  view[record] = start;
  view[record + 1] = end;
  view[record + 2] = 0;
  return record;
}
