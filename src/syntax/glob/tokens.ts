import { Pcre2 } from '../../core/constants.js';
import { readBracket } from '../bracket.js';
import { type Cursor, MAX_DEPTH } from '../cursor.js';
import type { GlobSyntax, Part } from './tree.js';

/** A character or a bracket expression. */
export interface Token {
  /** The character if it is not quoted, and so may be an operator. Otherwise `''`. */
  readonly symbol: string;
  /** What it stands for if it is no operator. */
  readonly part: Part;
  readonly offset: number;
}

export function readTokens(cursor: Cursor, { escape, isCaseless }: GlobSyntax): Token[] {
  const tokens: Token[] = [];
  while (!cursor.isAtEnd()) {
    const offset = cursor.at;
    const text = cursor.take();
    if (text === escape) {
      if (cursor.isAtEnd()) throw cursor.error(`${escape} at end of glob`, Pcre2.ERROR_END_BACKSLASH);
      tokens.push(quotedToken(cursor.take(), offset));
    } else if (text === '[') {
      const bracket = readBracket(cursor, { isShell: true, escape, isCaseless });
      tokens.push({ symbol: '', part: { kind: 'bracket', bracket }, offset });
    } else {
      tokens.push({ symbol: text, part: { kind: 'character', text }, offset });
    }
  }
  return tokens;
}

export function quotedToken(text: string, offset: number): Token {
  return { symbol: '', part: { kind: 'character', text }, offset };
}

/** The tokens from a bracket to its partner, as in `{a,b}` or `(a|b)`. */
export interface Group {
  readonly choices: readonly Token[][];
  /** The index of the closing bracket. */
  readonly end: number;
}

/**
 * Pairs up the brackets of one kind. One that has no partner is text.
 * @param symbols The opening bracket, what divides the choices, and the closing bracket.
 * @returns What gives the group that opens at an index, if one does.
 */
export function findGroups(
  tokens: readonly Token[],
  [opening, divider, closing]: string,
  cursor: Cursor,
): (index: number) => Group | undefined {
  const edgesByStart = new Map<number, number[]>();
  const open: number[][] = [];
  for (const [index, { symbol, offset }] of tokens.entries()) {
    if (symbol === opening && open.push([index]) > MAX_DEPTH) {
      throw cursor.error(`${opening} is too deeply nested`, Pcre2.ERROR_PARENTHESES_NEST_TOO_DEEP, offset);
    }
    if (symbol === divider) open.at(-1)?.push(index);
    const edges = symbol === closing && open.pop();
    if (edges) edgesByStart.set(edges[0], [...edges, index]);
  }
  return (index) => {
    const edges = edgesByStart.get(index);
    if (!edges) return undefined;
    const choices = edges.slice(1).map((edge, i) => tokens.slice(edges[i] + 1, edge));
    return { choices, end: edges[choices.length] };
  };
}
