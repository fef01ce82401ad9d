// As in a shell, braces are expanded before anything else has a meaning: a `**` in them may be a whole name.
import { PCRELimitError } from '../../core/errors.js';
import type { Cursor } from '../cursor.js';
import { findGroups, type Group, quotedToken, type Token } from './tokens.js';

const MAX_LENGTH = 2 ** 20;

/** `1..10`, `01..10..3` or `a..z`. */
const SEQUENCE = /^(?:([-+]?\d{1,15})\.\.([-+]?\d{1,15})|([a-z])\.\.([a-z]))(?:\.\.[-+]?(\d{1,15}))?$/i;

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new PCRELimitError(
    'size',
    `with its braces expanded, the glob is longer than ${MAX_LENGTH} characters`,
  );
}

/** The globs that one with braces stands for. Braces that hold no comma and no sequence are text. */
export function expandBraces(tokens: readonly Token[], cursor: Cursor): Token[][] {
  const groupAt = findGroups(tokens, '{,}', cursor);
  let globs: Token[][] = [[]];
  let length = 0;
  for (let index = 0; index < tokens.length; index++) {
    const group = groupAt(index);
    const choices = group && expandGroup(group, cursor);
    const endings = choices ?? [[tokens[index]]];
    if (choices) index = group.end;

    // Each glob counts one more than its tokens, or `{,}{,}…` would have no bound.
    length = length * endings.length + globs.length * (lengthOf(endings) - endings.length);
    checkLength(length + globs.length * endings.length);
    if (endings.length === 1) for (const glob of globs) glob.push(...endings[0]);
    else globs = globs.flatMap((glob) => endings.map((ending) => glob.concat(ending)));
  }
  return globs;
}

function expandGroup({ choices }: Group, cursor: Cursor): Token[][] | undefined {
  if (choices.length === 1) return expandSequence(choices[0]);
  let length = 0;
  return choices.flatMap((choice) => {
    const globs = expandBraces(choice, cursor);
    checkLength((length += lengthOf(globs)));
    return globs;
  });
}

function expandSequence(tokens: readonly Token[]): Token[][] | undefined {
  const match = SEQUENCE.exec(tokens.map(({ symbol }) => symbol || ' ').join(''));
  if (!match) return undefined;
  const [, firstNumber, lastNumber, firstLetter = '', lastLetter = '', stride] = match as (
    string | undefined
  )[];
  const ends = [firstNumber ?? firstLetter, lastNumber ?? lastLetter];
  const [first, last] = ends.map((end) => (firstLetter ? end.charCodeAt(0) : Number(end)));
  const step = (Number(stride) || 1) * (first > last ? -1 : 1);
  const count = Math.floor((last - first) / step) + 1;
  checkLength(2 * count);

  const width = ends.some((end) => /^-?0\d/.test(end)) ? Math.max(ends[0].length, ends[1].length) : 0;
  return Array.from({ length: count }, (_, i) => {
    const value = first + i * step;
    const text = firstLetter ? String.fromCharCode(value) : padded(value, width);
    return Array.from(text, (character) => quotedToken(character, tokens[0].offset));
  });
}

function padded(value: number, width: number): string {
  return value < 0 ? `-${padded(-value, width - 1)}` : String(value).padStart(width, '0');
}

function lengthOf(globs: readonly Token[][]): number {
  return globs.reduce((sum, glob) => sum + glob.length + 1, 0);
}
