/** The white space beyond ASCII that `x` ignores. Only a backslash before it means the same in every mode. */
export const WIDE_SPACES = '\x85\u200e\u200f\u2028\u2029';

const AFTER_BACKSLASH = `$()*+./?[\\]^{|}${WIDE_SPACES}`;

/** Those, all of ASCII but `\w`, and a leading digit, which could lengthen a `\1` before it. */
const TO_ESCAPE = /^\d|[^\w\x80-\uffff]|[\x85\u200e\u200f\u2028\u2029]/g;

/** A pattern that matches just `text`, under any flags and inside a class too. */
export function escape(text: string): string {
  return text.replace(TO_ESCAPE, (character) =>
    AFTER_BACKSLASH.includes(character)
      ? `\\${character}`
      : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
