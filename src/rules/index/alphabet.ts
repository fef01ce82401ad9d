// Patterns and subjects go through the same two reductions: `fold`, and then to a symbol. That is sound, whatever
// PCRE2 takes for a letter's cases, since every character that a pattern allows is put through them, and since
// folding twice changes nothing. It makes caseless literals cost no more than others, and the scanner's rows short.
import { fold } from '../../unicode/fold.js';

export const ALPHABET_SIZE = 64;
export const UNKNOWN_SYMBOL = 0;

/** These have a symbol each. Other characters share them. */
const COMMON = ' abcdefghijklmnopqrstuvwxyz0123456789./-_:;,()[]{}<>=?&%#@+*"\'\\';

/** The symbol of each code unit, filled in by `learnSymbol` as units turn up. */
export const symbols = /* @__PURE__ */ new Uint8Array(0x10000);

export function learnSymbol(unit: number): number {
  if (symbols[unit] === UNKNOWN_SYMBOL) {
    const folded = fold(unit);
    const place = COMMON.indexOf(String.fromCharCode(folded));
    symbols[unit] = 1 + (place >= 0 ? place : folded % COMMON.length);
  }
  return symbols[unit];
}
