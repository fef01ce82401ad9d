/** Bytes 0x80 to 0x9F, where the code page departs from Latin-1. Some versions of TextDecoder get them wrong. */
const DEPARTURES = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The most bytes of UTF-8 that one of Windows-1252 becomes. */
export const MAX_GROWTH = 3;

/** For each byte, its UTF-8 in the first three of four bytes, and the length of that in the last. */
const FORMS = new Uint8Array(4 * 256);
for (let byte = 0; byte < 256; byte++) {
  const form = Buffer.from(DEPARTURES.charAt(byte - 0x80) || String.fromCharCode(byte));
  FORMS.set(form, 4 * byte);
  FORMS[4 * byte + 3] = form.length;
}

/**
 * Writes part of `raw` as UTF-8, and gives the index after it. It needs room for `MAX_GROWTH` bytes for each,
 * and always writes as many, since a branch on binary data would be mispredicted half the time.
 */
export function writeWindows1252(
  raw: Buffer,
  start: number,
  end: number,
  target: Buffer,
  index: number,
): number {
  let next = index;
  for (let at = start; at < end; at++) {
    const form = 4 * raw[at];
    target[next] = FORMS[form];
    target[next + 1] = FORMS[form + 1];
    target[next + 2] = FORMS[form + 2];
    next += FORMS[form + 3];
  }
  return next;
}

export function windows1252ToUtf8(raw: Buffer): Buffer {
  const target = Buffer.allocUnsafe(MAX_GROWTH * raw.length);
  return target.subarray(0, writeWindows1252(raw, 0, raw.length, target, 0));
}
