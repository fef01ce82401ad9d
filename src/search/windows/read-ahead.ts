import { Pcre2 } from '../../core/constants.js';
import { core } from '../../core/core.js';
import { isContinuation } from '../../core/utf8.js';
import type { Program } from '../../patterns/program.js';
import { type Hit, hitAt } from '../outcome.js';
import { advanceIndex, isUtf8, type Subject, unitOf } from '../subject.js';

const MAX_RECORDS = 512;

/**
 * The matches after the one last returned. A loop over all matches asks for them next, and generated code
 * finds them cheaper together than one a call. Each time a loop has used all that was found, 16 times as many
 * are looked for. The search ends with its window, so little is wasted on a caller that stops.
 */
export class ReadAhead {
  /** The next record answers a search by `owner` from `from`, in the subject that the windows are on. */
  owner: object | undefined = undefined;
  from = -1;
  options = 0;
  left = 0;
  /** The records that were last looked for. */
  wanted = 1;

  private subject: Subject = '';
  private record = 0;
  private recordWords = 0;
  /** How generated code has gone on after an empty match. */
  private stepsAsPcre2 = false;
  private stepsOverPairs = false;

  awaits(owner: object, from: number): boolean {
    return this.owner === owner && this.from === from;
  }

  /** How many records to look for, now that there is none to take. */
  want(carriesOn: boolean): number {
    this.owner = undefined;
    return (this.wanted = carriesOn ? Math.min(16 * this.wanted, MAX_RECORDS) : 1);
  }

  hold(owner: object, program: Program, options: number, first: number, count: number): void {
    this.owner = owner;
    this.options = options;
    this.stepsAsPcre2 = (options & Pcre2.NOTEMPTY_ATSTART) !== 0;
    this.stepsOverPairs = program.stepsOverPairs;
    this.recordWords = program.recordWords;
    this.record = first;
    this.left = count;
  }

  /** Whether the next record answers this search. The subject is compared last, as that may read it. */
  answers(searcher: object, subject: Subject, from: number, options: number): boolean {
    return (
      this.from === from &&
      this.owner === searcher &&
      this.left > 0 &&
      this.options === options &&
      this.subject === subject
    );
  }

  forget(): void {
    this.owner = undefined;
    this.subject = '';
  }

  /** Gives the next record, for a subject that has the same content as the last. */
  takeFrom(subject: Subject): Hit {
    this.subject = subject;
    return this.take();
  }

  take(): Hit {
    const hit = hitAt(core().words, this.record);
    this.from = hit.end;
    this.record += this.recordWords;
    this.left--;
    this.stepOn(hit.end <= hit.start);
    return hit;
  }

  private stepOn(isEmpty: boolean): void {
    const { subject } = this;
    if (this.stepsAsPcre2)
      this.options = (this.options & ~Pcre2.NOTEMPTY_ATSTART) | (isEmpty ? Pcre2.NOTEMPTY_ATSTART : 0);
    else if (isEmpty) this.from = advanceIndex(subject, this.from, this.stepsOverPairs);
    // A search that starts at a stray byte of UTF-8 passes it, where generated code has stayed before it.
    // At the end of what a stream has given, such a byte may yet come.
    if (isUtf8(subject) && (this.from === subject.length || isContinuation(unitOf(subject, this.from))))
      this.left = 0;
  }
}
