import { Cursor } from '../cursor.js';
import { checkLength, expandBraces } from './braces.js';
import { findGroups, readTokens, type Token } from './tokens.js';
import type { Glob, GlobSyntax, Part } from './tree.js';

const EXTGLOB_OPERATORS = ['@', '?', '*', '+', '!'];

/** A glob for each way to choose from the braces. */
export function parseGlob(text: string, syntax: GlobSyntax): Glob[] {
  checkLength(text.length);
  const cursor = new Cursor(text, syntax.isUtf);
  return expandBraces(readTokens(cursor, syntax), cursor).map((tokens) => parse(tokens, syntax, cursor));
}

export function isSeparator(part: Part | undefined, { separator }: GlobSyntax): boolean {
  return part?.kind === 'character' && part.text === separator;
}

function parse(tokens: readonly Token[], syntax: GlobSyntax, cursor: Cursor): Glob {
  const groupAt = findGroups(tokens, '(|)', cursor);
  const parts: Part[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { symbol, part } = tokens[index];
    const group = EXTGLOB_OPERATORS.includes(symbol) && groupAt(index + 1);
    if (group) {
      const choices = group.choices.map((choice) => parseChoice(choice, syntax, cursor));
      parts.push({ kind: 'extglob', operator: symbol, choices });
      index = group.end;
    } else if (symbol === '*') {
      const start = index;
      while (tokens.at(index + 1)?.symbol === '*' && !groupAt(index + 2)) index++;
      const isGlobstar = syntax.globstar && index > start;
      const startsName = start === 0 || isSeparator(tokens[start - 1].part, syntax);
      if (isGlobstar && startsName && isSeparator(tokens.at(index + 1)?.part, syntax)) {
        parts.push({ kind: 'folders' });
        index++;
      } else {
        parts.push({ kind: isGlobstar || syntax.crossSeparators ? 'globstar' : 'star' });
      }
    } else {
      parts.push(symbol === '?' ? { kind: 'any' } : part);
    }
  }
  return parts;
}

/** An extglob stays within one name, as in bash. */
function parseChoice(tokens: readonly Token[], syntax: GlobSyntax, cursor: Cursor): Glob {
  const separator = !syntax.crossSeparators && tokens.find(({ part }) => isSeparator(part, syntax));
  if (separator)
    throw cursor.error('an extglob cannot hold a separator, but braces can', 0, separator.offset);
  return parse(tokens, { ...syntax, globstar: false }, cursor);
}
