import { type AsciiSet, asciiSetOf } from './ascii-set.js';
import type { Pointer } from './bridge.js';
import { Code, Layout, PatternFlag } from './constants.js';
import { core } from './core.js';

const CASE_BIT = 0x20;

/** The characters at which PCRE2's interpreter makes an attempt, if it goes by that. */
export function readOpeners(code: Pointer, flags: number): AsciiSet | undefined {
  const { bytes, words } = core();
  if ((words[(code + Code.OPTIMIZATION_FLAGS) >> 2] & Layout.OPTIMIZE_START) === 0) return undefined;
  if (flags & PatternFlag.FIRSTSET) {
    const first = words[(code + Code.FIRST_CODEUNIT) >> 2];
    if ((flags & PatternFlag.FIRSTCASELESS) === 0) return asciiSetOf((unit) => unit === first);
    // The other case of a character beyond ASCII may be within it, as with the Kelvin sign.
    return first < 128 ? asciiSetOf((unit) => (unit | CASE_BIT) === (first | CASE_BIT)) : undefined;
  }
  if (flags & PatternFlag.STARTLINE || !(flags & PatternFlag.FIRSTMAPSET)) return undefined;
  return asciiSetOf((unit) => ((bytes[code + Code.START_BITMAP + (unit >> 3)] >> (unit & 7)) & 1) === 1);
}
