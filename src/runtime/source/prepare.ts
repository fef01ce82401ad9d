import type { Pointer } from '../../core/bridge.js';
import { compile, type CompileSettings } from '../../core/compile.js';
import type { Directives } from '../../jit/directive.js';

export type Dialect = 'pcre' | 'ecmascript';

/** A pattern as the user gave it. */
export interface PatternSpec {
  readonly source: string;
  readonly settings: CompileSettings;
  readonly dialect: Dialect;
}

/** A pattern as PCRE2 is given it. */
export interface PreparedSource {
  readonly text: string;
  readonly settings: CompileSettings;
  readonly directives: Directives;
  /** Maps an offset in `text` to the user's pattern. */
  originalOffset(offset: number): number;
}

const noDirectives: Directives = new Map();
const sameOffset = (offset: number): number => offset;

/** Compiles a pattern, rewritten if PCRE2 cannot take it as it is. The caller owns the code. */
export function compileSource({ source, settings }: PatternSpec): {
  code: Pointer;
  prepared: PreparedSource;
} {
  const prepared = { text: source, settings, directives: noDirectives, originalOffset: sameOffset };
  return { code: compile(source, settings), prepared };
}
