import { lengthOf, type Subject, unitOf } from '../subject.js';

/** Comparing this many units costs less than the smallest copy. */
const FREE_UNITS = 1024;
/** This many units are compared in the time that it takes to copy or to search one. */
const COMPARED_PER_UNIT = 16;

/**
 * Tells whether a subject is the last one again, for no more than searches cost anyway.
 *
 * `===` is instant for the same string and for unequal lengths. Otherwise it may read both strings whole, and nothing
 * tells which it did. So it counts as a debt, unless the search carries on from the last, as those of a loop do.
 * Until work has paid the debt, every subject passes for a new one.
 */
export class Recogniser {
  private subject: Subject | undefined = undefined;
  private from = 0;
  private searcher: object | undefined = undefined;
  private debt = 0;

  recognises(subject: Subject, from: number, searcher: object): boolean {
    const length = lengthOf(subject);
    const carriesOn = from > this.from || (from === this.from && from > 0 && searcher !== this.searcher);
    const mayBeSame =
      this.subject !== undefined &&
      length === lengthOf(this.subject) &&
      this.debt <= FREE_UNITS &&
      (carriesOn || endsAlike(subject, this.subject, length));
    const isSame = mayBeSame && subject === this.subject;
    if (typeof subject !== 'string') this.debt = 0;
    else if (!mayBeSame) this.debt = Math.min(this.debt, length);
    else if (!isSame || !carriesOn) this.debt = length;
    this.subject = subject;
    this.from = from;
    this.searcher = searcher;
    return isSame;
  }

  /** Notes that so many units have been copied or searched. */
  noteWork(units: number): void {
    if (this.debt > 0) this.debt -= FREE_UNITS + COMPARED_PER_UNIT * Math.min(units, 2 ** 25);
  }

  forget(): void {
    this.subject = this.searcher = undefined;
  }
}

/** `===` reads from the start, so it is slowest to tell apart texts that differ only at their ends. */
function endsAlike(one: Subject, other: Subject, length: number): boolean {
  return length === 0 || unitOf(one, length - 1) === unitOf(other, length - 1);
}
