// POSIX patterns, with GNU's extensions, as GNU grep reads them.
import { type CompileSettings } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { readBracket } from '../bracket.js';
import { Cursor, MAX_DEPTH } from '../cursor.js';
import { quote } from '../quote.js';
import { printRepeated, readRepeat, type Repeat } from './repeats.js';

const ESCAPED_ANCHOR = /\\([bB<>`'])/y;
const ANCHORS: Readonly<Record<string, string>> = {
  b: '\\b',
  B: '\\B',
  '<': '\\b(?=\\w)',
  '>': '\\b(?<=\\w)',
  '`': '\\A',
  "'": '\\z',
};

const SPACE_OR_COMMENT = /[\t-\r ]+|#[^\n]*/y;
const LEADING_REPEATS = /[*+?]+/y;
/** In the extended syntax, any other `{` that starts no interval is text. */
const BAD_EXTENDED_INTERVAL = /\{(?:\}|\d*,\d*,)/y;

/**
 * PCRE2's text for a POSIX pattern. A newline in the subject is a character like any other, except under `m`,
 * which is POSIX's `REG_NEWLINE`.
 */
export function translatePosix(pattern: string, isBasic: boolean, settings: CompileSettings): string {
  const source = new PosixReader(pattern, isBasic, settings).alternatives();
  if (settings.options & Pcre2.MULTILINE) return source;
  // The `$` that `matchLine` adds would match before a final newline too.
  return settings.extraOptions & Pcre2.EXTRA_MATCH_LINE ? `(?s:${source})\\z` : `(?s)${source}`;
}

/** Each method reads one construct, and gives PCRE2's text for it. */
class PosixReader {
  private readonly cursor: Cursor;
  private depth = 0;
  private groupCount = 0;
  /** A bit for each of the groups 1 to 9 that has ended on the way here, and so can be referred to. */
  private endedGroups = 0;

  constructor(
    pattern: string,
    private readonly isBasic: boolean,
    private readonly settings: CompileSettings,
  ) {
    this.cursor = new Cursor(pattern, this.has(Pcre2.UTF));
  }

  alternatives(): string {
    const endedBefore = this.endedGroups;
    let endedInAny = 0;
    const branches = [];
    do {
      this.endedGroups = endedBefore;
      branches.push(this.branch());
      endedInAny |= this.endedGroups;
    } while (this.cursor.eat(this.operator('|')));
    this.endedGroups = endedInAny;
    return branches.join('|');
  }

  private branch(): string {
    this.skipIgnored();
    // In the basic syntax only a leading `^` is an anchor, and a repeat right after it is text.
    let text = this.isBasic && this.cursor.eat('^') ? '^' : '';
    // grep passes over the star of `*.txt`. In a group it is refused, or `(?:a)` would match `:a`.
    if (!this.isBasic && this.depth === 0) this.cursor.eatMatch(LEADING_REPEATS);
    while (!this.seesEndOfBranch()) text += this.anchor() ?? printRepeated(this.atom(), this.repeats());
    return text;
  }

  private seesEndOfBranch(): boolean {
    const { cursor } = this;
    this.skipIgnored();
    return (
      cursor.isAtEnd() ||
      cursor.sees(this.operator('|')) ||
      (this.depth > 0 && cursor.sees(this.operator(')')))
    );
  }

  private anchor(): string | undefined {
    const escaped = this.cursor.eatMatch(ESCAPED_ANCHOR);
    const text = escaped ? ANCHORS[escaped[1]] : this.lineAnchor();
    if (text !== undefined) this.refuseRepeat('an anchor cannot be repeated');
    return text;
  }

  private lineAnchor(): string | undefined {
    const { cursor, isBasic } = this;
    const start = cursor.at;
    if (!isBasic && cursor.eat('^')) return '^';
    // `\z` rules out the place before a final newline, and `$` still heeds `notEol`.
    if (cursor.eat('$') && (!isBasic || this.seesEndOfBranch()))
      return this.has(Pcre2.MULTILINE) ? '$' : '$\\z';
    cursor.at = start;
    return undefined;
  }

  private atom(): string {
    const { cursor, isBasic } = this;
    if (!isBasic) this.refuseRepeat('there is nothing before this to repeat');
    if (cursor.eat(this.operator('('))) return this.group();
    if (isBasic && cursor.sees('\\)')) {
      throw cursor.error('unmatched closing parenthesis', Pcre2.ERROR_UNMATCHED_CLOSING_PARENTHESIS);
    }
    if (cursor.eat('\\')) return this.escape();
    if (cursor.eat('[')) return this.bracket();
    return cursor.eat('.') ? '.' : quote(cursor.take());
  }

  private group(): string {
    const { cursor } = this;
    if (++this.depth > MAX_DEPTH) {
      throw cursor.error('parentheses are too deeply nested', Pcre2.ERROR_PARENTHESES_NEST_TOO_DEEP);
    }
    const number = ++this.groupCount;
    const body = this.alternatives();
    if (!cursor.eat(this.operator(')'))) {
      throw cursor.error('missing closing parenthesis', Pcre2.ERROR_MISSING_CLOSING_PARENTHESIS);
    }
    this.depth--;
    if (number <= 9) this.endedGroups |= 1 << number;
    return `(${body})`;
  }

  private escape(): string {
    const { cursor } = this;
    const start = cursor.at - 1;
    const character = cursor.take();
    if (character === '') throw cursor.error('\\ at end of pattern', Pcre2.ERROR_END_BACKSLASH);
    if ('wWsS'.includes(character)) return `\\${character}`;
    if (/[1-9]/.test(character)) return this.reference(Number(character), start);
    if (!/[a-zA-Z0]/.test(character)) return quote(character);
    // grep takes `\d` for `d` and `\t` for `t`, which nobody means by them.
    const reason = `\\${character} has no meaning in a POSIX pattern`;
    throw cursor.error(
      character === 'd' ? `${reason}: write [0-9]` : reason,
      Pcre2.ERROR_UNKNOWN_ESCAPE,
      start,
    );
  }

  private reference(group: number, start: number): string {
    const captures = !this.has(Pcre2.NO_AUTO_CAPTURE);
    if (captures && this.endedGroups & (1 << group)) return `\\g{${group}}`;
    const reason = captures ? 'must come after the end of its group' : "has no group under the flag 'n'";
    throw this.cursor.error(`\\${group} ${reason}`, Pcre2.ERROR_BAD_SUBPATTERN_REFERENCE, start);
  }

  private bracket(): string {
    const syntax = { isShell: false, escape: '', isCaseless: this.has(Pcre2.CASELESS) };
    const { isNegated, members } = readBracket(this.cursor, syntax);
    if (!isNegated) return `[${members}]`;
    if (!this.has(Pcre2.MULTILINE) || this.has(Pcre2.DOTALL)) return `[^${members}]`;
    return this.settings.newline === Pcre2.NEWLINE_LF ? `[^\\n${members}]` : `(?:(?=.)[^${members}])`;
  }

  private repeats(): Repeat[] {
    const { cursor, isBasic } = this;
    const repeats = [];
    for (let repeat; (repeat = this.repeat());) repeats.push(repeat);
    const start = cursor.at;
    if (isBasic ? cursor.sees('\\{') : cursor.eatMatch(BAD_EXTENDED_INTERVAL)) {
      throw cursor.error('an interval must hold one or two numbers, and be closed', 0, start);
    }
    return repeats;
  }

  private repeat(): Repeat | undefined {
    this.skipIgnored();
    return readRepeat(this.cursor, this.isBasic);
  }

  private refuseRepeat(reason: string): void {
    const start = this.cursor.at;
    if (this.repeat()) throw this.cursor.error(reason, Pcre2.ERROR_QUANTIFIER_INVALID, start);
  }

  private skipIgnored(): void {
    while (this.has(Pcre2.EXTENDED) && this.cursor.eatMatch(SPACE_OR_COMMENT));
  }

  private operator(symbol: string): string {
    return this.isBasic ? `\\${symbol}` : symbol;
  }

  private has(option: Pcre2): boolean {
    return (this.settings.options & option) !== 0;
  }
}
