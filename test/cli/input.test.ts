import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockReader } from '../../src/cli/input/blocks.js';
import { encodingName, namedEncoding } from '../../src/cli/input/encodings.js';
import { type Block, LF, NUL } from '../../src/cli/lines.js';
import { raw, utf16, utf32 } from './files.js';

/** The text, and for each of its characters the offset in the file. */
function read(bytes: Buffer, size: number, label?: string, terminator = LF) {
  const encoding = label && encodingName(label);
  const reader = new BlockReader({
    encoding,
    terminator,
    endsLinesAtCr: terminator === LF,
    alwaysText: false,
    byteOffsets: true,
  });
  let text = '';
  const offsets: number[] = [];
  const take = (block: Block) => {
    text += block.bytes.toString();
    for (const [i, byte] of block.bytes.entries()) if (byte >> 6 !== 2) offsets.push(block.offsetAt(i));
  };
  for (let at = 0; at < bytes.length; at += size) {
    const chunk = Buffer.from(bytes.subarray(at, at + size));
    const block = reader.write(chunk);
    expect(block.bytes.at(-1) ?? terminator).toBe(terminator);
    take(block);
    chunk.fill(0xaa);
  }
  take(reader.end());
  return { text, offsets };
}

const SIZES = [1, 2, 3, 5, 1000];
const TEXT = 'café 😀\n\nΩ end';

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
  ['a surrogate and an overlong form', raw('\xc3\xa9\xed\xa0\x80\xe0\x80\x80'), 'éí\xa0€à€€'],
  ['binary data', raw('abc\0def\0'), 'abc\ndef\n'],
  ['nothing', raw(''), ''],
  ['only a mark', raw('\xff\xfe'), ''],
  ['an override', raw('\xc3\xa9\x80'), 'Ã©€', 'latin1'],
  ['an override of a mark', raw('\xff\xfea'), 'ÿþa', 'cp1252'],
  ['Shift JIS', raw('\x93\xfa\x96\x7b\n'), '日本\n', 'shift_jis'],
  ['"UTF16" with the other byte order', utf16(`\ufeff${TEXT}`).swap16(), TEXT, 'UTF16'],
])('%s, wherever the reads end', (_, bytes, text, label) => {
  for (const size of SIZES) expect(read(bytes, size, label).text).toBe(text);
});

test.each<[string, Buffer, number[], string?]>([
  ['UTF-8 with a mark', Buffer.from('\ufeffé\n😀a'), [3, 5, 6, 10]],
  ['CRLF and CR', raw('a\r\n\r\nb\rc'), [0, 1, 3, 5, 6, 7]],
  ['Windows-1252 and UTF-8', raw('\xe9a\n\xc3\xa9\xffb'), [0, 1, 2, 3, 5, 6]],
  ['UTF-16', utf16('\ufeff😀a\r\n\u0a0ab'), [2, 6, 8, 12, 14]],
  ['UTF-32', utf32('\ufeff😀\na').swap32(), [4, 8, 12]],
  ['Shift JIS', raw('\x93\xfa\xb1a\nb'), [0, 2, 3, 4, 5], 'shift_jis'],
  ['UTF-8 by demand', raw('\xe2\x82a\xffb'), [0, 2, 3, 4], 'utf-8'],
])('offsets are those of the file: %s', (_, bytes, offsets, label) => {
  for (const size of SIZES) expect(read(bytes, size, label).offsets).toEqual(offsets);
});

test('where NUL ends lines, it is no sign of UTF-16, and CR is text', () => {
  for (const size of SIZES)
    expect(read(raw('a\0b\0\r\0\r\n'), size, undefined, NUL).text).toBe('a\0b\0\r\0\r\n');
});

const LABELS =
  'utf-8 utf-16le utf-16be utf-32le cp1252 koi8-r shift_jis euc-jp euc-kr big5 gbk gb18030'.split(' ');
const encodingOf = (label: string) => namedEncoding(encodingName(label) ?? label);

test.each(LABELS)('in %s, the offsets of any bytes cut them into their characters', (label) => {
  const encoding = encodingOf(label);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x30, 0x81, 0x8f, 0xa4, 0xd8, 0xdc, 0xe2, 0xf0, 10, 13));
  const property = fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
    const bytes = Buffer.concat([encoding.encode('a'), Buffer.from(list)]);
    const { text, offsets } = read(bytes, 1000, label, NUL);
    const pieces = offsets.map((offset, i) =>
      String(encoding.convert(bytes.subarray(offset, offsets[i + 1]))),
    );
    expect(pieces).toEqual(Array.from(text));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([
  ['cp1252', '€é', '80e9'],
  ['koi8-r', 'яa', 'd161'],
  ['shift_jis', '日ｱ', '93fab1'],
  ['euc-jp', '日é', 'c6fc8fabb1'],
  ['gb18030', '日😀', 'c8d59439fc36'],
  ['utf-16be', '😀', 'd83dde00'],
  ['utf-32be', '😀', '0001f600'],
])('%s spells %s as %s', (label, text, hex) => {
  expect(encodingOf(label).encode(text).toString('hex')).toBe(hex);
});
