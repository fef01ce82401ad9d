// Just enough of the syntax to tell in what surroundings each character of a pattern stands. PCRE2 does the parsing.
import { type CompileSettings, NEWLINES } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';

export type Context =
  | 'plain'
  /** The same where white space is ignored, as under `x`. */
  | 'spaced'
  | 'class'
  /** Between `\Q` and `\E`. */
  | 'quote'
  | 'comment'
  /** The name of a verb or the string of a callout, where escapes mean nothing. */
  | 'name';

/** An escape, an opener, a whole comment or name, a run of letters, digits and the like, or else one code unit. */
export interface Token {
  readonly text: string;
  readonly context: Context;
}

const LINE_ENDS: Readonly<Record<number, string>> = {
  [Pcre2.NEWLINE_LF]: '\\n',
  [Pcre2.NEWLINE_CR]: '\\r',
  [Pcre2.NEWLINE_CRLF]: '\\r\\n',
  [Pcre2.NEWLINE_ANYCRLF]: '[\\r\\n]',
  [Pcre2.NEWLINE_ANY]: '[\\n-\\r\\x85\\u2028\\u2029]',
  [Pcre2.NEWLINE_NUL]: '\\0',
};

/** None of these changes the surroundings, or has a meaning that depends on them. */
const INERT_RUN = /(?:[\w.,:|*+?^$=!<>]|\\u|\\x(?:[\da-fA-F]|\{[\da-fA-F]+\})|-(?<!\\E-)){1,1000}/y;
const ESCAPE = /\\c?[^]?/y;
const PLAIN_ESCAPE = /\\[^]?/y;
const CLASS_OPENER = /\[\^?\]?/y;
const POSIX_CLASS = /\[:\^?[a-z]+:\]/y;
const COMMENT = /\(\?#[^)]*\)?/y;
const VERB = /\(\*[A-Z:][^)]*\)?/y;
const ESCAPING_VERB = /\(\*[A-Z:](?:\\Q[^]*?\\E|\\[^]|[^)])*\)?/y;
const STRING_CALLOUT = /\(\?C(?:\{(?:[^}]|\}\})*\}?|([`'"^%#$])(?:(?!\1)[^]|\1\1)*\1?)\)?/y;
const OPTION_SETTING = /\(\?(\^?)([a-zA-Z]*)-?([a-zA-Z]*)([:)])/y;

export const LOOKBEHIND_OPENER = /\((?:\?<[=!*]|\*(?:(?:p|n|nap)lb|\w+_lookbehind):)/y;

/** The tokens of a pattern, or of the beginning of one. Joined, they are the pattern. */
export function tokensOf(source: string, settings: CompileSettings, isPcre: boolean): Token[] {
  const walk = new SourceWalk(source, settings, isPcre);
  const tokens = [];
  for (let token = walk.next(); token; token = walk.next()) tokens.push(token);
  return tokens;
}

class SourceWalk {
  private at = 0;
  private isQuoting = false;
  private classDepth = 0;
  /** For the whole pattern and each open group, whether white space is ignored. */
  private readonly spaced: boolean[];
  private lineComment: RegExp;

  constructor(
    private readonly source: string,
    private readonly settings: CompileSettings,
    private readonly isPcre: boolean,
  ) {
    this.spaced = [this.has(Pcre2.EXTENDED | Pcre2.EXTENDED_MORE)];
    this.lineComment = lineCommentFor(settings.newline);
  }

  next(): Token | undefined {
    const { source, at } = this;
    if (at >= source.length) return undefined;
    if (this.isQuoting && !source.startsWith('\\E', at)) return this.take(1, 'quote');
    const runLength = this.lengthOf(INERT_RUN);
    if (runLength > 0) return this.take(runLength);
    if (source[at] === '\\') return this.escape();
    if (source[at] === '[') return this.classOpener();
    if (this.classDepth > 0) {
      if (source[at] === ']') this.classDepth--;
      return this.take(1, 'class');
    }
    if (source[at] === '(') return this.groupOpener();
    if (source[at] === ')' && this.spaced.length > 1) this.spaced.pop();
    if (source[at] === '#' && this.spaced.at(-1))
      return this.take(this.lengthOf(this.lineComment), 'comment');
    return this.take(1);
  }

  private escape(): Token {
    const token = this.take(this.lengthOf(this.isPcre ? ESCAPE : PLAIN_ESCAPE));
    this.isQuoting = this.isPcre && token.text === '\\Q';
    return token;
  }

  private classOpener(): Token {
    const posixLength = this.isPcre && this.classDepth > 0 ? this.lengthOf(POSIX_CLASS) : 0;
    if (posixLength > 0) return this.take(posixLength);
    if (this.classDepth > 0 && !this.has(Pcre2.ALT_EXTENDED_CLASS)) return this.take(1);
    this.classDepth++;
    const mayBeEmpty = !this.isPcre || this.has(Pcre2.ALLOW_EMPTY_CLASS);
    return this.take(mayBeEmpty ? 1 : this.lengthOf(CLASS_OPENER));
  }

  private groupOpener(): Token {
    const { spaced } = this;
    const commentLength = this.lengthOf(COMMENT);
    if (commentLength > 0) return this.take(commentLength, 'comment');
    const nameLength =
      this.lengthOf(this.has(Pcre2.ALT_VERBNAMES) ? ESCAPING_VERB : VERB) || this.lengthOf(STRING_CALLOUT);
    if (nameLength > 0) return this.noteNewline(this.take(nameLength, 'name'));

    if (this.source.startsWith('(?[', this.at)) {
      spaced.push(true);
      return this.take(3);
    }
    const inherited = spaced.at(-1) === true;
    const setting = this.match(OPTION_SETTING);
    if (setting === null) {
      spaced.push(inherited);
      return this.take(1);
    }
    const [text, reset, on, off, closer] = setting;
    if (closer === ')') spaced.pop();
    spaced.push(!off.includes('x') && (on.includes('x') || (inherited && reset === '')));
    return this.take(text.length);
  }

  /** A setting such as `(*CR)` decides where comments end. */
  private noteNewline(verb: Token): Token {
    const name = verb.text.slice(2, -1).toLowerCase();
    if (Object.hasOwn(NEWLINES, name)) this.lineComment = lineCommentFor(NEWLINES[name as keyof object]);
    return verb;
  }

  private take(length: number, context = this.context()): Token {
    return { text: this.source.slice(this.at, (this.at += length)), context };
  }

  private context(): Context {
    if (this.classDepth > 0) return 'class';
    return this.spaced.at(-1) ? 'spaced' : 'plain';
  }

  private has(options: number): boolean {
    return (this.settings.options & options) !== 0;
  }

  private match(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.at;
    return syntax.exec(this.source);
  }

  private lengthOf(syntax: RegExp): number {
    syntax.lastIndex = this.at;
    return syntax.test(this.source) ? syntax.lastIndex - this.at : 0;
  }
}

function lineCommentFor(newline: number): RegExp {
  return new RegExp(`#[^]*?(?:${LINE_ENDS[newline]}|$)`, 'y');
}
