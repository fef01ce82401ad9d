/** All that some flag makes special: ASCII but for `\w`, and the white space beyond it that `x` ignores. */
const SPECIAL = /[^\w\x86-\uffff]|[\u200e\u200f\u2028\u2029]/;

/** PCRE2's text for just one character, in a class or outside. */
export function quote(character: string): string {
  return SPECIAL.test(character) ? `\\${character}` : character;
}
