// Bracket expressions, such as `[^a-z[:digit:]]`, which globs and POSIX patterns share.
import { Pcre2 } from '../core/constants.js';
import type { Cursor } from './cursor.js';
import { quote } from './quote.js';

export interface Bracket {
  readonly isNegated: boolean;
  /** What stands between the brackets in PCRE2's syntax. */
  readonly members: string;
}

export interface BracketSyntax {
  /** A shell negates with `!` too, and takes a stray `-` or `[:` as text, where grep refuses it. */
  readonly isShell: boolean;
  /** What quotes the next character, or `''`. */
  readonly escape: string;
  readonly isCaseless: boolean;
}

/** Only a `character` can be an end of a range. */
interface Member {
  readonly text: string;
  readonly character?: string;
}

const CLASS_NAMES = 'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit';

/** `[:alpha:]`, `[.a.]` or `[=a=]`. */
const NAMED_MEMBER = /\[([:.=])([[\]]|[^[\]]*?)\1\]/y;
const NAME_OPENER = /\[[:.=]/y;
const BARE_CLASS = /\^?:[a-z]+:\]/y;

/** Reads on from after the opening `[`. */
export function readBracket(cursor: Cursor, syntax: BracketSyntax): Bracket {
  const start = cursor.at - 1;
  if (cursor.eatMatch(BARE_CLASS)) {
    const reason = 'a named class needs brackets around it, as in [[:space:]]';
    throw cursor.error(reason, Pcre2.ERROR_POSIX_CLASS_NOT_IN_CLASS, start);
  }
  const isNegated = cursor.eat('^') || (syntax.isShell && cursor.eat('!'));
  let members = '';
  // A `]` that comes first is a member.
  do members += readRange(cursor, syntax);
  while (!cursor.eat(']'));
  return { isNegated, members };
}

/** Lets `[[:alpha:]]` and `\w` know Unicode, as in a UTF-8 locale. There digits stay ASCII, and `€` is punctuation. */
export function withUnicodeClasses(source: string): string {
  if (!/\[:|\\[bsw]/i.test(source)) return source;
  return `(*UCP)(?aT)${source.replaceAll('[:punct:]', '$&\\p{S}')}`;
}

/** A range, or else one member. */
function readRange(cursor: Cursor, syntax: BracketSyntax): string {
  const seesDash = (): boolean => cursor.sees('-') && !cursor.sees('-]');
  const invalid = (reason: string) => cursor.error(reason, Pcre2.ERROR_CLASS_INVALID_RANGE);

  const first = readMember(cursor, syntax);
  let { text } = first;
  if (first.character !== undefined && seesDash()) {
    cursor.take();
    const last = readMember(cursor, syntax);
    if (last.character === undefined) throw invalid('a range cannot end in a class');
    if (codeOf(last.character) < codeOf(first.character)) {
      throw cursor.error('range out of order in character class', Pcre2.ERROR_CLASS_RANGE_ORDER);
    }
    text += `-${last.text}`;
  }
  if (!syntax.isShell && seesDash()) throw invalid('a range cannot start at a class or at another range');
  return text;
}

function readMember(cursor: Cursor, { isShell, escape, isCaseless }: BracketSyntax): Member {
  const start = cursor.at;
  const named = cursor.eatMatch(NAMED_MEMBER);
  if (named) return namedMember(cursor, named, isCaseless);
  if (!isShell && cursor.eatMatch(NAME_OPENER)) {
    const reason = `missing ${cursor.text[start + 1]}] after a name in a bracket expression`;
    throw cursor.error(reason, Pcre2.ERROR_MISSING_SQUARE_BRACKET, start);
  }
  cursor.eat(escape);
  const character = cursor.take();
  if (character === '') {
    throw cursor.error('missing terminating ] for character class', Pcre2.ERROR_MISSING_SQUARE_BRACKET);
  }
  return { text: quote(character), character };
}

/** There are no locales, so a character collates alone and is equivalent only to itself. */
function namedMember(cursor: Cursor, named: RegExpExecArray, isCaseless: boolean): Member {
  const { 0: text, 1: kind, 2: name, index } = named;
  if (kind === ':') {
    // PCRE2 does this itself, but not with Unicode classes.
    if (isCaseless && (name === 'upper' || name === 'lower')) return { text: '[:alpha:]' };
    if (CLASS_NAMES.split(' ').includes(name)) return { text };
    throw cursor.error(`unknown POSIX class name '${name}'`, Pcre2.ERROR_UNKNOWN_POSIX_CLASS, index);
  }
  if (name.length !== (codeOf(name) > 0xffff ? 2 : 1)) {
    const reason = `${text} must hold one character: there are no named collating elements`;
    throw cursor.error(reason, Pcre2.ERROR_POSIX_NO_SUPPORT_COLLATING, index);
  }
  return { text: quote(name), character: kind === '.' ? name : undefined };
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
