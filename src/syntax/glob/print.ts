import { quote } from '../quote.js';
import { type Glob, type GlobSyntax, type Part, spansNames } from './tree.js';

const isStar = ({ kind }: Part): boolean => kind === 'star';

/** PCRE2's text for the whole paths that any of the globs matches. */
export function printGlobs(globs: readonly Glob[], syntax: GlobSyntax): string {
  const choices = [...new Set(globs.map((glob) => printGlob(glob, syntax)))];
  // No flag but `i` and `u` may change the meaning. `(?|` lets all choices share the groups of their `!(…)`.
  return `(?s-nU)\\A${choices.length > 1 ? `(?|${choices.join('|')})` : choices[0]}\\z`;
}

/**
 * A wildcard and what follows it take the first place where they match, and keep it, since the next wildcard
 * can take up whatever a later place would have. So `*a*b*c` is `(?>[^/]*?a)(?>[^/]*?b)[^/]*c`, which tries no
 * combinations. A star cannot take up what a `**` leaves, so its stretches lie within those of the `**`.
 */
function printGlob(glob: Glob, syntax: GlobSyntax): string {
  return printStretches(glob, spansNames, true, (stretch, isLast, keepsOuterPlace) =>
    printStretches(stretch, isStar, isLast, (parts, _, keepsPlace) =>
      parts.map((part) => printPart(part, keepsPlace || keepsOuterPlace, syntax)).join(''),
    ),
  );
}

/** Cuts the parts before each wildcard of one kind, and makes a stretch atomic where that loses no match. */
function printStretches(
  parts: Glob,
  isWildcard: (part: Part) => boolean,
  endsGlob: boolean,
  print: (stretch: Glob, isLast: boolean, keepsPlace: boolean) => string,
): string {
  const starts = parts.flatMap((part, index) => (index === 0 || isWildcard(part) ? [index] : []));
  const texts = starts.map((start, i) => {
    const stretch = parts.slice(start, starts[i + 1]);
    const isLast = endsGlob && i === starts.length - 1;
    // With an extglob, the match that starts first need not end first.
    const keepsPlace = !isLast && isWildcard(stretch[0]) && stretch.every(({ kind }) => kind !== 'extglob');
    const text = print(stretch, isLast, keepsPlace);
    return keepsPlace ? `(?>${text})` : text;
  });
  return texts.join('');
}

function printPart(part: Part, isLazy: boolean, syntax: GlobSyntax): string {
  const separator = quote(syntax.separator);
  const barred = syntax.crossSeparators ? '' : separator;
  const any = barred ? `[^${barred}]` : '.';
  const lazy = isLazy ? '?' : '';
  switch (part.kind) {
    case 'character':
      return quote(part.text);
    case 'bracket': {
      const { isNegated, members } = part.bracket;
      return isNegated ? `[^${barred}${members}]` : `${barred && `(?!${barred})`}[${members}]`;
    }
    case 'any':
      return any;
    case 'star':
      return `${any}*${lazy}`;
    case 'globstar':
      return `.*${lazy}`;
    case 'folders':
      return `(?:.*${lazy}${separator})?${lazy}`;
    case 'extglob': {
      const group = `(?:${part.choices.map((choice) => printGlob(choice, syntax)).join('|')})`;
      // A lookahead cannot tell where the text of `!(…)` ends. A scan of that text can.
      if (part.operator === '!') return `(${any}*)(?!(*scs:(-1)${group}\\z))`;
      return part.operator === '@' ? group : group + part.operator;
    }
  }
}
