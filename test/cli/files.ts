// Files as bytes.
export const raw = (bytes: string) => Buffer.from(bytes, 'latin1');
export const utf16 = (text: string) => Buffer.from(text, 'utf16le');
export const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0) ?? 0).buffer);
