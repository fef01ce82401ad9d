const REPLACEMENT = 0xfffd;

/** One code unit for all cases of a letter. Surrogates become U+FFFD, as a lone one does in UTF mode. */
export function fold(unit: number): number {
  if (unit < 0x80) return unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
  if (unit >= 0xd800 && unit <= 0xdfff) return REPLACEMENT;
  const lower = String.fromCharCode(unit).toLowerCase();
  const folded = lower.toUpperCase().toLowerCase();
  return (folded.length === 1 ? folded : lower).charCodeAt(0);
}
