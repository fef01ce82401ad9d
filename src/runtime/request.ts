import { Request } from '../core/constants.js';
import { request, words } from '../core/instance.js';
import { findInText, lengthOfText } from '../core/text.js';
import type { Need } from './copy.js';
import { tidyWhenIdle } from './idle.js';
import { ORDINARY_STEPS, STEPS_PER_ATTEMPT } from './limits.js';
import type { Program } from './program.js';
import { readAhead } from './read-ahead.js';
import { SHORT_LENGTH } from './subjects.js';
import { INITIAL_STACK_BYTES, type Workspace, workspace } from './workspace.js';

export const NO_MATCH = -1;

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
  space.hasLineRequest = false;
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

/**
 * Fills in all that fast code reads to search a short subject from its start, and gives the record that it will
 * write. Little changes from one line to the next.
 */
export function openLineRequest(text: string, need: Need): number {
  const space = workspace();
  const subject = space.subjects.loadShort(text, need);
  if (!space.hasLineRequest) prepareForLines(space, subject);
  const fields = request;
  fields[Request.LENGTH] = lengthOfText(text);
  fields[Request.START] = fields[Request.SCAN] = 0;
  fields[Request.FUEL] = ORDINARY_STEPS;
  return space.results >> 2;
}

function prepareForLines(space: Workspace, subject: number): void {
  readAhead.from = -1;
  space.hasLineRequest = true;
  request[Request.SUBJECT] = subject;
  request[Request.FROM] = request[Request.OPTIONS] = 0;
  request[Request.RESULTS] = space.results;
  request[Request.CAPACITY] = 1;
  request[Request.WINDOW] = SHORT_LENGTH;
  request[Request.CREDIT] = STEPS_PER_ATTEMPT;
  request[Request.STACK] = space.stack;
  request[Request.STACK_LIMIT] = space.stack + INITIAL_STACK_BYTES;
}

/** Lets generated code write up to this many records. */
export function offerCapacity({ recordWords }: Program, records: number): void {
  if (records > 1) request[Request.CAPACITY] = Math.min(records, workspace().resultWords / recordWords);
}

/** The record of a pattern that is plain text, which the host finds, or `NO_MATCH`. */
export function recordOfText(text: string, literal: string, from: number): number {
  const start = findInText(text, literal, from);
  if (start < 0) return NO_MATCH;
  const record = workspace().results >> 2;
  readAhead.from = -1;
  const view = words;
  view[record] = start;
  view[record + 1] = start + literal.length;
  view[record + 2] = 0;
  return record;
}
