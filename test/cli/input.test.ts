import { expect, test } from 'vitest';
import { BlockReader } from '../../src/cli/input/blocks.js';
import { encodingName } from '../../src/cli/input/encodings.js';

function read(bytes: Buffer, size: number, label?: string) {
  const reader = new BlockReader({ encoding: label && encodingName(label), alwaysText: false });
  let text = '';
  for (let at = 0; at < bytes.length; at += size) {
    const chunk = Buffer.from(bytes.subarray(at, at + size));
    const block = reader.write(chunk);
    expect(block).toMatch(/^$|\n$/);
    text += block;
    chunk.fill(0xaa);
  }
  return text + reader.end();
}

const TEXT = 'café 😀\n\nΩ end';
const raw = (bytes: string) => Buffer.from(bytes, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0) ?? 0).buffer);

test.each<[string, Buffer, string, string?]>([
  ['UTF-8', Buffer.from(TEXT), TEXT],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`), TEXT],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`), TEXT],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16(), TEXT],
  ['UTF-32LE', utf32(`\ufeff${TEXT}`), TEXT],
  ['UTF-32BE', utf32(`\ufeff${TEXT}`).swap32(), TEXT],
  ['UTF-16LE without a mark', utf16(TEXT), TEXT],
  ['UTF-16BE without a mark', utf16(TEXT).swap16(), TEXT],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n')), TEXT],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r')), TEXT],
  ['CRLF in UTF-16', utf16('\ufeffa\r\n\r\nb\r\n'), 'a\n\nb\n'],
  ['Windows-1252', raw('caf\xe9 \x80\x9f\n'), 'café €Ÿ\n'],
  ['Windows-1252 that partly looks like UTF-8', raw('\x84gro\xdf\x93\n'), '„groß“\n'],
  ['lines in both', raw('\xc3\xa9\n\xe9\n\xc3\xa9'), 'é\né\né'],
  ['UTF-8 with a stray byte', raw('\xc3\xa9 \xff \xe2\x82\xac'), 'é ÿ €'],
  ['UTF-8 that is cut short', raw('\xc3\xa9\xe2\x82'), 'éâ‚'],
  ['binary data', raw('abc\0def\0'), 'abc\ndef\n'],
  ['nothing', raw(''), ''],
  ['only a mark', raw('\xff\xfe'), ''],
  ['an override', raw('\xc3\xa9\x80'), 'Ã©€', 'latin1'],
  ['an override of a mark', raw('\xff\xfea'), 'ÿþa', 'cp1252'],
  ['Shift JIS', raw('\x93\xfa\x96\x7b\n'), '日本\n', 'shift_jis'],
  ['"UTF16" with the other byte order', utf16(`\ufeff${TEXT}`).swap16(), TEXT, 'UTF16'],
])('%s, wherever the reads end', (_, bytes, text, label) => {
  for (const size of [1, 2, 3, 5, 1000]) expect(read(bytes, size, label)).toBe(text);
});
