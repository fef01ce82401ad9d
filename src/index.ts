export { type LimitName, PCRELimitError, PCRESyntaxError } from './core/errors.js';
export type { PCREMatch } from './regexp/match-array.js';
export type { PCREOptions } from './regexp/options.js';
export { PCRE } from './regexp/pcre.js';
export type { Callout, CalloutEvent, CalloutVerdict } from './runtime/callout.js';
