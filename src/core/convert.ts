import { NULL } from './bridge.js';
import { MAX_PATTERN_LENGTH } from './compile.js';
import { Pcre2 } from './constants.js';
import { PCRELimitError, PCRESyntaxError } from './errors.js';
import { core } from './core.js';
import { errorMessage, readString, withString } from './strings.js';

/**
 * Turns a glob or a POSIX pattern into PCRE2's syntax.
 * @param options PCRE2's `CONVERT_…` bits.
 * @param escape A glob's escape character, or the empty string for none.
 */
export function convert(pattern: string, options: number, separator = '/', escape = '\\'): string {
  const { length } = pattern;
  if (length > MAX_PATTERN_LENGTH) {
    throw new PCRELimitError('size', `the pattern is longer than ${MAX_PATTERN_LENGTH} characters`);
  }
  const { bridge } = core();
  const converted = withString(pattern, (copy) => {
    if (options & Pcre2.CONVERT_UTF) bridge.repairSurrogates(copy, length);
    return bridge.convert(copy, length, options, separator.charCodeAt(0), escape.charCodeAt(0) || 0);
  });
  if (converted === NULL) throw conversionError(pattern);
  try {
    return readString(converted, bridge.failureOffset());
  } finally {
    bridge.freeConverted(converted);
  }
}

function conversionError(pattern: string): Error {
  const code = core().bridge.failureCode();
  const offset = Math.min(core().bridge.failureOffset(), pattern.length);
  return code === Pcre2.ERROR_NOMEMORY
    ? new PCRELimitError('heap', 'out of memory while converting the pattern')
    : new PCRESyntaxError(errorMessage(code), code, pattern, offset);
}
