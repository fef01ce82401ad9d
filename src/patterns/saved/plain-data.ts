// Plain data as JSON in ASCII, which the language alone can read: a bare `vm` context has no TextDecoder.

/** Few enough to be the arguments of one call. */
const PIECE_BYTES = 4096;

export function encode(data: unknown): Uint8Array {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return asciiOf(print(data).replace(/[\x80-\uffff]/g, escape));
}

export function decode(bytes: Uint8Array): unknown {
  return JSON.parse(textOf(bytes));
}

export function asciiOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function textOf(ascii: Uint8Array): string {
  let text = '';
  for (let at = 0; at < ascii.length; at += PIECE_BYTES)
    text += Reflect.apply(String.fromCharCode, undefined, ascii.subarray(at, at + PIECE_BYTES)) as string;
  return text;
}

/** `JSON.stringify` would lose an infinite number. One that is too large is read as such. */
function print(data: unknown): string {
  if (data === Infinity || data === -Infinity) return `${Math.sign(data)}e999`;
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(print).join()}]`;
  const fields = Object.entries(data).filter(([, value]) => value !== undefined);
  return `{${fields.map(([key, value]) => `"${key}":${print(value)}`).join()}}`;
}
