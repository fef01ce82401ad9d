import { describe, expect, test } from 'vitest';
import { BytePCRE, PCRE, pcre } from '../../src/index.js';

const BLOCK = 0x8000;
const isSurrogate = (point: number) => point >> 11 === 0x1b;
const range = (start: number, length: number) =>
  Array.from({ length }, (_, i) => start + i)
    .filter((point) => !isSurrogate(point))
    .map((point) => String.fromCodePoint(point));

/** Every code point, in texts that a pattern has room for. */
const TEXTS = Array.from({ length: 0x110000 / BLOCK }, (_, i) => range(i * BLOCK, BLOCK).join(''));
/** All that any mode gives a meaning, and letters whose UTF-8 has the bytes 0x85 and 0xa0. */
const DELICATE = [...range(0, 0x100), ...range(0x2000, 0x30), ...'\u1680\u180e\u3000\ufeffхР😅'];

const MODES = [
  ...['', 'x', 'xx', 'u', 'xu', 'xxu', 'xv'].map((flags) => ['pcre', flags] as const),
  ...['', 'u', 'v'].map((flags) => ['ecmascript', flags] as const),
];

describe.each(MODES)('in the %s dialect under %j, escaped text matches itself', (dialect, flags) => {
  const options = { dialect, engine: dialect === 'pcre' ? 'interpreter' : 'auto' } as const;
  const lengthIn = (re: PCRE, text: string) => re.find(text, { anchored: true })?.[0].length;
  const takesBytes = (source: string, text: string) =>
    new BytePCRE(source, flags, options).find(Buffer.from(text), { anchored: true })?.[0].length ===
    Buffer.byteLength(text);

  test('for every code point', () => {
    // Beyond U+FFFF a pattern has nothing to tell apart, so one mode of each dialect goes through those.
    for (const text of flags === 'xxu' || flags === 'v' ? TEXTS : TEXTS.slice(0, 3)) {
      expect(lengthIn(new PCRE(PCRE.escape(text), flags, options), text)).toBe(text.length);
      if (dialect === 'pcre') expect(takesBytes(PCRE.escape(text), text)).toBe(true);
    }
  });

  test('inside a class, and in the tag', () => {
    const tag = pcre(flags, options);
    for (const character of DELICATE) {
      const [text, other] = [character.repeat(2), character === 'b' ? 'c' : 'b'];
      const inClass = tag`[${text}]+`;
      expect([lengthIn(inClass, text + other), lengthIn(tag`${character}{2}`, text)], text).toEqual([
        text.length,
        text.length,
      ]);
      if (dialect === 'pcre') expect(takesBytes(`[${PCRE.escape(text)}]+`, text), text).toBe(true);
    }
  });
});
