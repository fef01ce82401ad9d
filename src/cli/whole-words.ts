import { PCRE } from '../index.js';
import type { Settings } from './settings.js';

/** What a match must lie between. */
export type Edges = readonly [before: string, after: string];

/** grep's in a UTF-8 locale. */
const WORD_CHARACTER = String.raw`[\p{Alphabetic}\p{Nd}_]`;

/** Settings such as `(*UCP)`, which must stay first. A verb that looks like one belongs to the pattern. */
const LEADING_SETTINGS = /^(?:\(\*(?!(?:ACCEPT|COMMIT|F|FAIL|PRUNE|SKIP|THEN)\))[A-Z][A-Z\d_=]*\))*/;
/** Ends a `\Q`, or a comment under `(?x)`, and else means nothing. */
const END_OF_PATTERN = '\\E(?x)\r\n';

/** For `-w`: as in grep, no word character on either side. PCRE2's `matchWord` would ask for `\b`. */
export function wordEdges({ ucp, charset }: Settings): Edges {
  const character = ucp || charset === 'latin1' ? String.raw`\w` : WORD_CHARACTER;
  return [`(?<!${character})`, `(?!${character})`];
}

export function between([before, after]: Edges, source: string, { flags, options }: PCRE): PCRE {
  const settings = LEADING_SETTINGS.exec(source)?.[0] ?? '';
  return new PCRE(
    `${settings}${before}(?:${source.slice(settings.length)}${END_OF_PATTERN})${after}`,
    flags,
    options,
  );
}
