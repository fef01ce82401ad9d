// Patterns and subjects go through the same two reductions: `fold`, and then to a symbol. That is sound, whatever
// PCRE2 takes for a letter's cases, since every character that a pattern allows is put through them, and since
// folding twice changes nothing. It makes caseless literals cost no more than others, and the scanner's rows short.

export const ALPHABET_SIZE = 64;
export const UNKNOWN_SYMBOL = 0;

/** These have a symbol each. Other characters share them. */
const COMMON = ' abcdefghijklmnopqrstuvwxyz0123456789./-_:;,()[]{}<>=?&%#@+*"\'\\';

const REPLACEMENT = 0xfffd;

/** The symbol of each code unit, filled in by `learnSymbol` as units turn up. */
export const symbols = /* @__PURE__ */ new Uint8Array(0x10000);

/** One code unit for all cases of a letter. Surrogates become U+FFFD, as a lone one does in UTF mode. */
function fold(unit: number): number {
  if (unit < 0x80) return unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
  if (unit >= 0xd800 && unit <= 0xdfff) return REPLACEMENT;
  const lower = String.fromCharCode(unit).toLowerCase();
  const folded = lower.toUpperCase().toLowerCase();
  return (folded.length === 1 ? folded : lower).charCodeAt(0);
}

export function foldUnit(unit: number): string {
  return String.fromCharCode(fold(unit));
}

export function learnSymbol(unit: number): number {
  if (symbols[unit] === UNKNOWN_SYMBOL) {
    const folded = fold(unit);
    const place = COMMON.indexOf(String.fromCharCode(folded));
    symbols[unit] = 1 + (place >= 0 ? place : folded % COMMON.length);
  }
  return symbols[unit];
}
