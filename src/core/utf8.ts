// UTF-8, for the little text that is not decoded in the core. A byte that belongs to no character has the lone
// surrogate U+DC00 + byte for its text, so that any bytes can be had again from their text.

const INVALID = -1;
const ESCAPE = 0xdc00;
const LEAST_OF_WIDTH = [0, 0, 0x80, 0x800, 0x10000];

export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export function widthOf(character: number): number {
  return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

/** The length of the sequence that a byte begins. */
export function widthAfter(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The character whose sequence begins at `index`, or -1. */
export function characterAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0x80) return lead;
  const width = widthAfter(lead);
  if (width === 1 || lead > 0xf4 || index + width > bytes.length) return INVALID;
  let character = lead & (0x7f >> width);
  for (let at = index + 1; at < index + width; at++) {
    if (!isContinuation(bytes[at])) return INVALID;
    character = (character << 6) | (bytes[at] & 0x3f);
  }
  return character >= LEAST_OF_WIDTH[width] && character <= 0x10ffff && character >> 11 !== 0x1b
    ? character
    : INVALID;
}

/** Where the character begins that holds the byte at `index`. A byte of none is its own beginning. */
export function startOfCharacter(bytes: Uint8Array, index: number): number {
  let start = index;
  while (start > 0 && start > index - 3 && isContinuation(bytes[start])) start--;
  return start < index && start + widthOf(characterAt(bytes, start)) > index ? start : index;
}

/** @param isUtf8 If not, each byte is the character of that number. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number, isUtf8 = true): string {
  let text = '';
  for (let at = start; at < end;) {
    const character = isUtf8 ? characterAt(bytes, at) : bytes[at];
    const isWhole = character !== INVALID && (!isUtf8 || at + widthOf(character) <= end);
    text += String.fromCodePoint(isWhole ? character : ESCAPE + bytes[at]);
    at += isWhole && isUtf8 ? widthOf(character) : 1;
  }
  return text;
}

/**
 * Writes at most three bytes a unit, and gives the index after them.
 * @param isDecoded Whether the text came from `decodeUtf8`. In any other, a lone surrogate counts as U+FFFD.
 */
export function encodeUtf8Into(text: string, bytes: Uint8Array, start: number, isDecoded: boolean): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    let character = text.codePointAt(i) as number;
    if (character > 0xffff) i++;
    else if (character >> 11 === 0x1b) character = isDecoded ? INVALID : 0xfffd;
    const width = widthOf(character);
    bytes[at++] = width === 1 ? text.charCodeAt(i) : (0xf00 >> width) | (character >> (6 * (width - 1)));
    for (let shift = 6 * (width - 2); shift >= 0; shift -= 6)
      bytes[at++] = 0x80 | ((character >> shift) & 0x3f);
  }
  return at;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  return bytes.subarray(0, encodeUtf8Into(text, bytes, 0, false));
}
