import type { CompileSettings, Facts } from '../core/compile.js';
import type { Directives } from './directive.js';

export type Dialect = 'pcre' | 'ecmascript';

/** A pattern as the user gave it. */
export interface PatternSpec {
  readonly source: string;
  readonly settings: CompileSettings;
  readonly dialect: Dialect;
  /** Whether it means what it would in PCRE2's 8-bit library. */
  readonly isForBytes?: boolean;
}

/** A pattern as PCRE2 is given it. */
export interface PreparedSource {
  readonly text: string;
  readonly settings: CompileSettings;
  readonly directives: Directives;
  /** The names of the groups, where `text` only numbers them. */
  readonly names?: Facts['names'];
  /** Maps an offset in `text` to the user's pattern. */
  originalOffset(offset: number): number;
}
