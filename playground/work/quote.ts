// Text as JavaScript source that is safe in a file and in a <script>, and hides no character.

/** Controls, format characters, lone surrogates, and all separators but the space. */
export const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/u;

/** `</script` ends a script in HTML, and `<!--` can keep it from ending. */
const HTML_HAZARD = /<(?=\/script|!--)/iu;
const NEEDS_ESCAPE = new RegExp(String.raw`['\\]|${UNSEEN.source}|${HTML_HAZARD.source}`, 'giu');
/** Nothing can be escaped in a raw string, and a final backslash would swallow its end. */
const SPOILS_RAW = new RegExp(String.raw`\x60|\$\{|\\$|${UNSEEN.source}|${HTML_HAZARD.source}`, 'iu');

const SHORT_ESCAPES: Partial<Record<string, string>> = {
  "'": "\\'",
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** Prefers `String.raw`, in which a pattern reads as it was typed. */
export function quote(text: string): string {
  if (text.includes('\\') && !SPOILS_RAW.test(text)) return `String.raw\`${text}\``;
  return `'${text.replace(NEEDS_ESCAPE, escape)}'`;
}

export function quoteList(texts: readonly string[]): string {
  return ['[', ...texts.map((text) => `  ${quote(text)},`), ']'].join('\n');
}

/** Keeps the lines of a text as lines of code. */
export function quoteLines(text: string): string {
  return text.includes('\n') ? `${quoteList(text.split('\n'))}.join('\\n')` : quote(text);
}

function escape(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${hexOf(character)}}`;
}

export function hexOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}
