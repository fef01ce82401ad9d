import type { Pointer } from '../../core/bridge.js';
import { compile, type CompileSettings, freeCode } from '../../core/compile.js';
import { Pcre2 } from '../../core/constants.js';
import { PCRESyntaxError } from '../../core/errors.js';
import { misleadsAutoPossession } from '../../jit/decode/auto-possession.js';
import type { Directives } from '../../jit/directive.js';
import { compileDirected } from './backward-check.js';
import { translate } from './ecmascript/translate.js';
import { isLengthRefusal, redirectLookbehinds } from './refused-lookbehinds.js';
import type { PreparedSource } from './rewriter.js';

export type { PreparedSource };

export type Dialect = 'pcre' | 'ecmascript';

/** A pattern as the user gave it. */
export interface PatternSpec {
  readonly source: string;
  readonly settings: CompileSettings;
  readonly dialect: Dialect;
}

const noDirectives: Directives = new Map();
const sameOffset = (offset: number): number => offset;

/** Compiles a pattern, rewritten if PCRE2 cannot take it as it is. The caller owns the code. */
export function compileSource({ source, settings, dialect }: PatternSpec): {
  code: Pointer;
  prepared: PreparedSource;
} {
  let prepared: PreparedSource =
    dialect === 'ecmascript'
      ? translate(source, settings)
      : { text: source, settings, directives: noDirectives, originalOffset: sameOffset };
  try {
    try {
      return compileSoundly(prepared);
    } catch (error) {
      if (!isLengthRefusal(error)) throw error;
      prepared = redirectLookbehinds(prepared, error);
      return { code: compileDirected(prepared), prepared };
    }
  } catch (error) {
    if (!(error instanceof PCRESyntaxError) || prepared.text === source) throw error;
    throw new PCRESyntaxError(error.reason, error.code, source, prepared.originalOffset(error.offset));
  }
}

/** Switches off an optimisation of PCRE2's for the patterns that it gets wrong. */
function compileSoundly(prepared: PreparedSource): { code: Pointer; prepared: PreparedSource } {
  const { text, settings } = prepared;
  const code = compile(text, settings);
  if (settings.options & Pcre2.NO_AUTO_POSSESS || !misleadsAutoPossession(code)) return { code, prepared };
  freeCode(code);
  return compileSoundly({
    ...prepared,
    settings: { ...settings, options: settings.options | Pcre2.NO_AUTO_POSSESS },
  });
}
