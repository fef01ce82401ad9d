import type { Pointer } from './bridge.js';
import { Code, Layout, PatternFlag } from './constants.js';
import { core } from './core.js';
import { ANY_UNIT, type RoughSet } from './rough-set.js';

const CASE_BIT = 0x20;

/** The characters at which PCRE2's interpreter makes an attempt. */
export function readOpeners(code: Pointer, flags: number): RoughSet {
  const { units, words } = core();
  if ((words[(code + Code.OPTIMIZATION_FLAGS) >> 2] & Layout.OPTIMIZE_START) === 0) return ANY_UNIT;
  const openers = [0, 0, 0, 0, 0, 0, 0, 0, 1];
  if (flags & PatternFlag.FIRSTSET) {
    const first = words[(code + Code.FIRST_CODEUNIT) >> 2];
    // The other case of a character beyond ASCII may be within it, as with the Kelvin sign.
    if (first >= 128) return ANY_UNIT;
    openers[first >> 4] = 1 << (first & 15);
    if (flags & PatternFlag.FIRSTCASELESS) openers[(first ^ CASE_BIT) >> 4] = 1 << (first & 15);
    return openers;
  }
  if (flags & PatternFlag.STARTLINE || !(flags & PatternFlag.FIRSTMAPSET)) return ANY_UNIT;
  for (let word = 0; word < 8; word++) openers[word] = units[((code + Code.START_BITMAP) >> 1) + word];
  return openers;
}
