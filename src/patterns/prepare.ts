import type { Pointer } from '../core/bridge.js';
import { compile } from '../core/compile.js';
import { PCRESyntaxError } from '../core/errors.js';
import type { Directives } from '../syntax/directive.js';
import { translate } from '../syntax/ecmascript/translate.js';
import { isLengthRefusal, redirectLookbehinds } from '../syntax/refused-lookbehinds.js';
import type { PatternSpec, PreparedSource } from '../syntax/source.js';
import { compileDirected } from './backward-check.js';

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
      return { code: compile(prepared.text, prepared.settings), prepared };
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
