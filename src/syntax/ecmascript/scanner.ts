import { Pcre2 } from '../../core/constants.js';
import { PCRELimitError, PCRESyntaxError } from '../../core/errors.js';

/** Some ten thousand properties. Each is a few characters of text, but a large set in memory. */
const MAX_SET_WORK = 2 ** 24;
const WORK_OF_LARGEST_SET = 1500;

/** A place in the user's pattern, and the flags in force there. */
export class Scanner {
  at = 0;
  /** Under `u` or `v`: characters are code points, and the lenient syntax of Annex B is off. */
  readonly unicode: boolean;
  private setWork = 0;

  constructor(
    readonly source: string,
    /** PCRE2's bits for the flags. A group with modifiers changes them for its length. */
    public flags: number,
    /** Whether `\k` must start a reference. */
    readonly hasNames: boolean,
  ) {
    this.unicode = this.has(Pcre2.UTF);
  }

  has(flag: Pcre2): boolean {
    return (this.flags & flag) !== 0;
  }

  /** A code unit from here on, or '' at the end. */
  peek(ahead = 0): string {
    return this.source.charAt(this.at + ahead);
  }

  /** Whether that code unit is one of `units`. */
  seesOneOf(units: string, ahead = 0): boolean {
    const unit = this.source.charAt(this.at + ahead);
    return unit !== '' && units.includes(unit);
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  eat(text: string): boolean {
    const found = this.source.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  /** Takes the longest run of `units`, up to `limit` of them. */
  takeRun(units: string, limit = Infinity): string {
    const start = this.at;
    while (this.at - start < limit && this.seesOneOf(units)) this.at++;
    return this.source.slice(start, this.at);
  }

  /** There must be a character to take. */
  takeCharacter(joinPairs = this.unicode): number {
    const character =
      (joinPairs ? this.source.codePointAt(this.at) : undefined) ?? this.source.charCodeAt(this.at);
    this.at += character > 0xffff ? 2 : 1;
    return character;
  }

  /** Counts the work on a set of `size` members, so that no pattern can exhaust time or memory. */
  chargeForSet(size: number): void {
    this.setWork += Math.min(size, WORK_OF_LARGEST_SET);
    if (this.setWork > MAX_SET_WORK) {
      throw new PCRELimitError('size', 'the pattern has too many properties and caseless ranges');
    }
  }

  /** @param code PCRE2's number for the same fault, or 0. */
  error(reason: string, code: number, at = this.at): PCRESyntaxError {
    return new PCRESyntaxError(reason, code, this.source, at);
  }
}
