import type { Pointer } from '../core/bridge.js';
import { compile, freeCode, readFacts } from '../core/compile.js';
import { Pcre2 } from '../core/constants.js';
import { PCRESyntaxError } from '../core/errors.js';
import { checkBackward } from '../jit/jit.late.js';
import { NoBackwardMeaning } from '../syntax/directive.js';
import type { PreparedSource } from '../syntax/source.js';

/** Each item that cannot be read right to left starts with one of these. */
const SUSPECTS = ['(*', '\\K', '\\X'];

/** Throws, and frees the code, if a lookbehind with a directive holds an item that cannot be read right to left. */
export function requireBackwardMeaning(code: Pointer, prepared: PreparedSource): void {
  if (!SUSPECTS.some((suspect) => prepared.text.includes(suspect))) return;
  try {
    checkBackward(code, readFacts(code), prepared.directives);
  } catch (error) {
    freeCode(code);
    throw (error instanceof NoBackwardMeaning ? locateObstacle(prepared, 0) : undefined) ?? error;
  }
}

/** PCRE2 refuses `\K` in a lookaround by itself, but does not say where it is. */
export function locateKeep(error: unknown, prepared: PreparedSource): PCRESyntaxError | undefined {
  const isKeep = error instanceof PCRESyntaxError && error.code === Pcre2.ERROR_BACKSLASH_K_IN_LOOKAROUND;
  return isKeep ? locateObstacle(prepared, error.code) : undefined;
}

/** Bytecode has no offsets, but a callout before each item has. */
function locateObstacle(prepared: PreparedSource, errorCode: number): PCRESyntaxError | undefined {
  const { text, settings, directives } = prepared;
  const code = compile(text, {
    ...settings,
    options: settings.options | Pcre2.AUTO_CALLOUT,
    extraOptions: settings.extraOptions | Pcre2.EXTRA_ALLOW_LOOKAROUND_BSK,
  });
  try {
    checkBackward(code, readFacts(code), directives);
    return undefined;
  } catch (error) {
    if (!(error instanceof NoBackwardMeaning)) throw error;
    return new PCRESyntaxError(error.message, errorCode, text, error.offset);
  } finally {
    freeCode(code);
  }
}
