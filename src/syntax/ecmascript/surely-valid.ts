// Programs make many patterns that they never use. This proves most of them valid at a small part of the cost of
// translating them. It knows only the common syntax, and leaves all else, and every error, to the parser.
import { type CompileSettings, defaultSettings } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';

/** Within these, a translation stays within PCRE2's limits on groups and on nesting. */
const MAX_LENGTH = 2 ** 16;
const MAX_DEPTH = 80;
const KNOWN_OPTIONS = Pcre2.CASELESS | Pcre2.MULTILINE | Pcre2.DOTALL | Pcre2.UTF | Pcre2.ANCHORED;

const COUNT = /\{(\d+)(?:,(\d*))?\}/y;
const NAME = /<[A-Za-z_$][\w$]*>/y;
const CATEGORY = /\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?|C[cf]?)\}/y;
const NUMBERED_ESCAPE = /x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|0(?!\d)/y;

/** What an escape or a member of a class is, where it is not one known character. */
const SET = -1;
const DOUBTFUL = -2;

export function isSurelyValid(source: string, { options, extraOptions, newline }: CompileSettings): boolean {
  const isOrdinary =
    (options & ~KNOWN_OPTIONS) === 0 && extraOptions === 0 && newline === defaultSettings.newline;
  return (
    isOrdinary && source.length <= MAX_LENGTH && new Check(source, (options & Pcre2.UTF) !== 0).pattern()
  );
}

/** Each method reads on from `at`, and says whether what it has read is sure to be valid. */
class Check {
  private at = 0;
  /** For each open group, whether a quantifier may follow it. */
  private readonly open: boolean[] = [];
  private names = '';

  constructor(
    private readonly source: string,
    private readonly unicode: boolean,
  ) {}

  pattern(): boolean {
    const { source, open } = this;
    for (let mayRepeat = false; this.at < source.length;) {
      const unit = source[this.at++];
      switch (unit) {
        case '(':
          if (!this.opener()) return false;
          mayRepeat = false;
          break;
        case ')':
          if (open.length === 0) return false;
          mayRepeat = open.pop() === true;
          break;
        case '|':
        case '^':
        case '$':
          mayRepeat = false;
          break;
        case '*':
        case '+':
        case '?':
        case '{':
          if (!mayRepeat || (unit === '{' && !this.count())) return false;
          if (source[this.at] === '?') this.at++;
          mayRepeat = false;
          break;
        case '[':
          if (!this.class()) return false;
          mayRepeat = true;
          break;
        case '\\':
          mayRepeat = source[this.at] !== 'b' && source[this.at] !== 'B';
          if (!mayRepeat) this.at++;
          else if (!this.escape()) return false;
          break;
        case ']':
        case '}':
          if (this.unicode) return false;
          mayRepeat = true;
          break;
        default:
          mayRepeat = true;
      }
    }
    return open.length === 0;
  }

  private opener(): boolean {
    const { source, at, open } = this;
    if (open.length === MAX_DEPTH) return false;
    if (source[at] !== '?') return open.push(true) > 0;
    const end = source[at + 1] === '<' ? at + 2 : at + 1;
    const isLookaround = source[end] === '=' || source[end] === '!';
    open.push(!isLookaround);
    if (isLookaround || source[at + 1] === ':') {
      this.at = end + 1;
      return true;
    }
    this.at++;
    const name = this.take(NAME)?.[0];
    if (name === undefined || this.names.includes(name)) return false;
    this.names += name;
    return true;
  }

  private count(): boolean {
    this.at--;
    const count = this.take(COUNT);
    return count !== null && (!count[2] || Number(count[1]) <= Number(count[2]));
  }

  private class(): boolean {
    const { source } = this;
    if (source[this.at] === '^') this.at++;
    while (source[this.at] !== ']') {
      const first = this.member();
      if (first === DOUBTFUL) return false;
      if (source[this.at] !== '-' || source[this.at + 1] === ']') continue;
      this.at++;
      if (!this.isRange(first, this.member())) return false;
    }
    this.at++;
    return true;
  }

  /** Under `u` a surrogate may be half of an end. Without it, the hyphen of `[\w-.]` stands for itself. */
  private isRange(first: number, last: number): boolean {
    if (last === DOUBTFUL) return false;
    if (first === SET || last === SET) return !this.unicode;
    return first <= last && !(this.unicode && (first >> 11 === 0x1b || last >> 11 === 0x1b));
  }

  private member(): number {
    if (this.at === this.source.length) return DOUBTFUL;
    if (this.source[this.at++] !== '\\') return this.source.charCodeAt(this.at - 1);
    return this.source[this.at] === '-' ? this.source.charCodeAt(this.at++) : this.escapedCharacters();
  }

  /** Without `u`, a backslash may stand before anything but the `k` of a reference. */
  private escape(): boolean {
    if (this.source[this.at] === 'k') {
      this.at++;
      const name = this.take(NAME)?.[0];
      return name !== undefined && this.names.includes(name);
    }
    return this.unicode ? this.escapedCharacters() !== DOUBTFUL : this.at++ < this.source.length;
  }

  private escapedCharacters(): number {
    const letter = this.source.charAt(this.at);
    if (letter === '') return DOUBTFUL;
    if ('xu0'.includes(letter)) {
      const text = this.take(NUMBERED_ESCAPE)?.[0];
      return text === undefined ? DOUBTFUL : parseInt(`0${text.slice(1)}`, 16);
    }
    this.at++;
    if ('dswDSW'.includes(letter)) return SET;
    if ('tnvfr'.includes(letter)) return '\t\n\v\f\r'.charCodeAt('tnvfr'.indexOf(letter));
    if (this.unicode && 'pP'.includes(letter)) return this.take(CATEGORY) ? SET : DOUBTFUL;
    const standsForItself = this.unicode
      ? '^$\\.*+?()[]{}|/'.includes(letter)
      : !'bck1234567'.includes(letter);
    return standsForItself ? letter.charCodeAt(0) : DOUBTFUL;
  }

  private take(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.at;
    const match = syntax.exec(this.source);
    if (match !== null) this.at = syntax.lastIndex;
    return match;
  }
}
