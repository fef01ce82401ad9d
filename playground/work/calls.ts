// What the library is called with. The search and the code shown both take it from here, so they agree.
import type { PCREOptions, SubstituteOptions } from 'pcre2js';
import type { Work } from './work.js';

/** Far below the default, so that one rule that backtracks on every line leaves time for the others. */
export const SET_OPTIONS = { matchLimit: 1_000_000 } as const satisfies PCREOptions;

/** A PHP literal gets `ucp` from its `u`, and ECMAScript has no such thing. */
export function patternOptions({ meaning, ucp }: Work): PCREOptions {
  if (meaning === 'ecmascript') return { dialect: 'ecmascript' };
  return meaning === 'pcre' && ucp ? { ucp } : {};
}

export function templateOptions({ extended, unsetEmpty }: Work): SubstituteOptions {
  return { ...(extended && { extended }), ...(unsetEmpty && { unsetEmpty }) };
}

/** After an empty match, RegExp moves on. PCRE2, and so `substitute`, first tries for a longer one. */
export function stepsAsRegExp({ view, meaning }: Work): boolean {
  return view === 'match' && meaning === 'ecmascript';
}
