/** RegExp's syntax characters, and the white space beyond Latin-1 that `x` ignores. */
const AFTER_BACKSLASH = /[$()*+./?[\\\]^{|}\u200e\u200f\u2028\u2029]/;

/**
 * These, all other ASCII punctuation but `_`, controls and spaces, and a leading digit, which could lengthen a
 * `\1` before it.
 */
const TO_ESCAPE = /^\d|[^\w\x86-\uffff]|[\u200e\u200f\u2028\u2029]/g;

/** A pattern that matches just `text`, under any flags and inside a class too. */
export function escape(text: string): string {
  return text.replace(TO_ESCAPE, (character) =>
    AFTER_BACKSLASH.test(character)
      ? `\\${character}`
      : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
