import { Layout } from '../../core/constants.js';
import type { Core } from '../../core/core.js';
import { offsetBy } from '../../core/memory.js';
import { writeBytes, writeUnits } from '../../core/strings.js';
import { scheduleTidying } from '../idle.js';
import { cutAfter, cutBefore, lengthOf, type Subject } from '../subject.js';
import { Recogniser } from '../windows/recogniser.js';
import { windowSizes } from '../windows/sizes.js';

/** The units that direct searches have copied last. The next pattern often wants the same line, or a lexer what follows. */
export class Copy {
  first = 0;
  last = 0;
  /** Present while it is the whole of this. */
  line: Subject | undefined = undefined;
  private isChecked = false;
  private readonly recogniser = new Recogniser();

  holdLine(current: Core, subject: Subject, length: number): boolean {
    if (subject === this.line) return true;
    if (!this.fill(current, subject, 0, length)) return false;
    this.line = subject;
    return true;
  }

  /** Holds at least the units from `first` up to `end` of a longer subject, unless they are too many. */
  holdPiece(current: Core, subject: Subject, first: number, end: number): boolean {
    const adjoins = this.line === undefined && first >= this.first && first < this.last;
    if (adjoins && end <= this.last) return true;
    const stride = adjoins && typeof subject === 'string' ? 2 * (this.last - this.first) : 0;
    const wanted = Math.max(end, first + Math.min(stride, windowSizes.piece >> 1));
    const start = cutBefore(subject, first);
    const last = cutAfter(subject, Math.min(wanted, lengthOf(subject)));
    this.recogniser.noteWork(last - start);
    return last - start <= windowSizes.piece && this.fill(current, subject, start, last);
  }

  turnTo(subject: Subject, start: number, searcher: object): void {
    if (this.recogniser.recognises(subject, start, searcher)) return;
    this.line = undefined;
    this.last = 0;
    scheduleTidying();
  }

  /** Puts U+FFFD for lone surrogates, after which the copy is not for all patterns. */
  repair({ bridge, direct }: Core): void {
    if (this.isChecked) return;
    this.isChecked = true;
    if (bridge.repairSurrogates(offsetBy(direct, Layout.DIRECT_UNITS), this.last - this.first)) this.forget();
  }

  forget(): void {
    this.line = undefined;
    this.recogniser.forget();
  }

  /** UTF-8 beyond ASCII has positions of its own, which only windows convert. */
  private fill(current: Core, subject: Subject, first: number, last: number): boolean {
    const { bridge, direct } = current;
    const units = offsetBy(direct, Layout.DIRECT_UNITS);
    this.line = undefined;
    this.isChecked = false;
    if (typeof subject === 'string') writeUnits(subject, first, last, units, current);
    else writeBytes(subject.array, first, last, units, false);
    const isGood =
      typeof subject === 'string' || !subject.isUtf8 || bridge.isAscii(units, 2 * (last - first)) === 1;
    this.first = first;
    this.last = isGood ? last : 0;
    return isGood;
  }
}

export function copyIn(current: Core): Copy {
  return (current.directCopy ??= new Copy()) as Copy;
}
