import type { Pointer } from '../core/bridge.js';
import { compile, freeCode, readFacts } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRESyntaxError } from '../core/errors.js';
import type { Directives } from '../syntax/directive.js';
import { translate } from '../syntax/ecmascript/translate.js';
import { respellForBytes } from '../syntax/for-bytes.js';
import { isLengthRefusal, redirectLookbehinds } from '../syntax/refused-lookbehinds.js';
import type { PatternSpec, PreparedSource } from '../syntax/source.js';
import { compileDirected } from './backward-check.js';

const noDirectives: Directives = new Map();
const sameOffset = (offset: number): number => offset;

interface CompiledSource {
  code: Pointer;
  prepared: PreparedSource;
}

/** Compiles a pattern, rewritten if PCRE2 cannot take it as it is. The caller owns the code. */
export function compileSource(spec: PatternSpec): CompiledSource {
  if (!spec.isForBytes) return compileUnits(spec);
  const { respelt, originalOffset } = respellForBytes(spec);
  try {
    const { code, prepared } = compileForFragments(respelt);
    return {
      code,
      prepared: { ...prepared, originalOffset: (offset) => originalOffset(prepared.originalOffset(offset)) },
    };
  } catch (error) {
    if (!(error instanceof PCRESyntaxError)) throw error;
    throw new PCRESyntaxError(error.reason, error.code, spec.source, originalOffset(error.offset));
  }
}

/** A leading `.*` anchors a pattern only if it can match anything, and it cannot match invalid UTF-8. */
function compileForFragments(spec: PatternSpec): CompiledSource {
  const { code, prepared } = compileUnits(spec);
  const { options } = readFacts(code);
  if (!(options & Pcre2.ANCHORED && (options | spec.settings.options) & Pcre2.UTF)) return { code, prepared };
  freeCode(code);
  const settings = { ...prepared.settings, options: prepared.settings.options | Pcre2.NO_DOTSTAR_ANCHOR };
  return { code: compile(prepared.text, settings), prepared: { ...prepared, settings } };
}

function compileUnits({ source, settings, dialect }: PatternSpec): CompiledSource {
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
