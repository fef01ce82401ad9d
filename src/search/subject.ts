// What is searched: a string, or bytes. Positions count its units, which are UTF-16 code units or bytes.
import { Pcre2 } from '../core/constants.js';
import { lengthOfText, unitOfText } from '../core/text.js';
import { isContinuation, characterAt, decodeUtf8, startOfCharacter } from '../core/utf8.js';
import type { Program } from '../patterns/program.js';

type ViewClass = new (buffer: ArrayBufferLike, offset: number, length: number) => Uint8Array;

/** A caller's bytes for the length of one operation. A copy of them is trusted only while this object is. */
export class Bytes {
  readonly length: number;
  private twin: Bytes | undefined = undefined;
  /** What `subarray` would look up at each call. */
  private viewing: { View: ViewClass; buffer: ArrayBufferLike; offset: number } | undefined = undefined;

  /** @param isUtf8 If not, each byte is the character of that number. */
  constructor(
    readonly array: Uint8Array,
    readonly isUtf8: boolean,
  ) {
    this.length = array.length;
  }

  /** The same bytes, for a pattern that may read them the other way. */
  readAs(isUtf8: boolean): Bytes {
    return isUtf8 === this.isUtf8 ? this : (this.twin ??= new Bytes(this.array, isUtf8));
  }

  view(start: number, end: number): Uint8Array {
    const { array } = this;
    const { View, buffer, offset } = (this.viewing ??= {
      View: Reflect.get(array.constructor, Symbol.species) as ViewClass,
      buffer: array.buffer,
      offset: array.byteOffset,
    });
    return new View(buffer, offset + start, end > start ? end - start : 0);
  }

  /** The text of some of them, from which they can be had again. */
  slice(start: number, end = this.length): string {
    return decodeUtf8(this.array, start, end, this.isUtf8);
  }
}

export type Subject = string | Bytes;

/** A part of a subject, as the caller's kind of thing. Bytes are not copied. */
export function pieceOf(subject: Subject, start: number, end: number): string | Uint8Array {
  return typeof subject === 'string' ? subject.slice(start, end) : subject.view(start, end);
}

export function lengthOf(subject: Subject): number {
  return typeof subject === 'string' ? lengthOfText(subject) : subject.length;
}

export function unitOf(subject: Subject, index: number): number {
  return typeof subject === 'string' ? unitOfText(subject, index) : subject.array[index];
}

export function isUtf8(subject: Subject): subject is Bytes & { isUtf8: true } {
  return typeof subject !== 'string' && subject.isUtf8;
}

/** The most units of a subject that one unit of UTF-16 can stand for. */
export function unitScale(subject: Subject): number {
  return isUtf8(subject) ? 3 : 1;
}

/** A unit of UTF-16 that had to be decoded has cost as much as eight that were copied. */
export function wideningWeight(subject: Subject): number {
  return isUtf8(subject) ? 8 : 1;
}

export const isLead = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isTrail = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

/** Where the character begins that holds the unit at `index`, if a pair is one character. */
export function characterStart(subject: Subject, index: number): number {
  if (index <= 0 || index >= lengthOf(subject)) return index;
  if (typeof subject !== 'string') return subject.isUtf8 ? startOfCharacter(subject.array, index) : index;
  return isTrail(unitOfText(subject, index)) && isLead(unitOfText(subject, index - 1)) ? index - 1 : index;
}

/** A search of a string never starts inside a pair that is one character to the pattern. */
export function startFor(program: Program, subject: Subject, from: number): number {
  return from > 0 && program.stepsOverPairs && typeof subject === 'string'
    ? characterStart(subject, from)
    : from;
}

/** Whether a search by characters would move its start from here: out of a character, or past a stray byte. */
export function splitsCharacter(subject: Subject, index: number): boolean {
  if (typeof subject === 'string') return characterStart(subject, index) < index;
  return index < subject.length && isContinuation(subject.array[index]);
}

/** The index of the next character. */
export function advanceIndex(subject: Subject, index: number, utf: boolean): number {
  let next = index + 1;
  while (utf && characterStart(subject, next) < next) next++;
  return next;
}

const CRLF_CONVENTIONS: readonly number[] = [Pcre2.NEWLINE_CRLF, Pcre2.NEWLINE_ANY, Pcre2.NEWLINE_ANYCRLF];

export function knowsCrlf({ facts }: Program): boolean {
  return CRLF_CONVENTIONS.includes(facts.newline);
}

export function isInsideCrlf(subject: Subject, index: number): boolean {
  const isInner = index > 0 && index < lengthOf(subject);
  return isInner && unitOf(subject, index) === 0x0a && unitOf(subject, index - 1) === 0x0d;
}

/** The nearest place on either side where an edge of a window cuts no character in two, and no CR LF. */
export function cutBefore(subject: Subject, index: number): number {
  return isInsideCrlf(subject, index) ? index - 1 : characterStart(subject, index);
}

export function cutAfter(subject: Subject, index: number): number {
  return isInsideCrlf(subject, index) ? index + 1 : advanceIndex(subject, index - 1, true);
}

/** Where the regional indicators before `index` begin. `\X` counts them all, to pair them up as flags. */
export function startOfFlags(subject: Subject, index: number): number {
  const width = typeof subject === 'string' ? 2 : 4;
  let start = characterStart(subject, index);
  for (; start >= width; start -= width) {
    const at = start - width;
    const character =
      typeof subject === 'string' ? (subject.codePointAt(at) ?? 0) : characterAt(subject.array, at);
    if (character < 0x1f1e6 || character > 0x1f1ff) break;
  }
  return start;
}
