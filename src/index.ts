export {
  type BadRule,
  type LimitName,
  PCRELimitError,
  PCRESyntaxError,
  type RuleIdentity,
} from './core/errors.js';
export type { DfaMatch, DfaOptions } from './api/dfa-match.js';
export type { GlobOptions, PosixOptions } from './api/foreign-syntax.js';
export type { LiteralOptions } from './api/literal.js';
export type { PatternInfo } from './api/results/info.js';
export type { PCREMatch } from './api/results/match-array.js';
export type { PCREOptions } from './api/arguments/options.js';
export { PCRE } from './api/pcre.js';
export { BytePCRE, type BytePCREOptions } from './api/byte-pcre.js';
export type { ByteMatch } from './api/results/byte-match.js';
export type { SplitOptions } from './api/split.js';
export type { InStream, Source, StreamOptions, SubstituteInOptions } from './api/streams/types.js';
export type { FindOptions, SearchOptions } from './api/arguments/search-options.js';
export type { SubstituteVerdict, Template } from './api/substitute/options.js';
export type { SubstituteOptions } from './api/substitute/substitute.js';
export { type PatternTag, pcre } from './api/tag.js';
export type { Explanation } from './api/results/explain.js';
export type { Callout, CalloutEvent, CalloutVerdict } from './search/callout.js';
export { BytePatternSet, type ByteRule, PatternSet, type Rule } from './api/sets/pattern-set.js';
export type {
  RuleExplanation,
  RuleMatch,
  SetFindOptions,
  SetOptions,
  SetReplacement,
  SetStreamOptions,
  SetSubstituteOptions,
} from './api/sets/types.js';
export { loadCode, type Savable, saveCode } from './api/saved.late.js';
export type { BadRulesError, RuleLimitError } from './rules/rule-errors.js';
