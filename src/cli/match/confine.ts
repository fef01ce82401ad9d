// Searching a whole block at once is many times faster than searching each of its lines. It finds the same if no
// part of the pattern can match a line feed, since that then looks like a subject's end: `a\s*\z` becomes
// `a(?[[\s]-\n])*$`, under `m`. Only syntax that is known is rewritten.
import { PCRE } from '../../index.js';

export const CLASS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`;
const CHARACTER_ESCAPE = String.raw`\\(?:[pPx]\{[\w:=& ^]*\}|[pP]\w|x[\da-fA-F]{1,2}|[DHSVWadefhnrstvw]|[^\dA-Za-z])`;
const OTHER_ESCAPE = String.raw`\\(?:[ABKZbz]|[1-9](?!\d)|N(?!\{)|k<\w+>)`;
const OPTIONS = String.raw`\(\?[is]*(?:-[is]+)?[:)]`;
const GROUP_START = String.raw`\((?![*?])|\(\?(?:[>|]|<?[=!]|P?<\w+>)`;
const TOKEN = new RegExp(
  String.raw`(${CLASS}|${CHARACTER_ESCAPE}|\n)|(${OPTIONS})|${OTHER_ESCAPE}|${GROUP_START}|([\\([])`,
  'gsu',
);

/** They change where a class ends. */
const QUOTING = /\\[QEc]/;
const LINE_EDGES: Readonly<Record<string, string | undefined>> = { '\\A': '^', '\\Z': '$', '\\z': '$' };

/** A pattern that, under `m` and without `s`, matches in a block what `source` matches in its lines, if one is known. */
export function confineToLine(source: string): string | undefined {
  if (QUOTING.test(source)) return undefined;
  let confined = '';
  let done = 0;
  for (const match of source.matchAll(TOKEN)) {
    const [token] = match;
    const [set, options, unknown] = match.slice(1) as (string | undefined)[];
    if (unknown) return undefined;
    confined += source.slice(done, match.index);
    if (set) confined += withoutLineFeed(set);
    else confined += options ? options.replaceAll('s', '') : (LINE_EDGES[token] ?? token);
    done = match.index + token.length;
  }
  return confined + source.slice(done);
}

function withoutLineFeed(set: string): string {
  if (!new PCRE(set, 'u').test('\n')) return set;
  // An extended class ignores bare blanks.
  const spelled = set.replace(/\\.|[ \t]/gsu, (part) => (part.length === 1 ? `\\${part}` : part));
  return String.raw`(?[${set.startsWith('[') ? spelled : `[${spelled}]`}-\n])`;
}
