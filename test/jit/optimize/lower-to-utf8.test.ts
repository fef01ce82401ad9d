import { expect, test } from 'vitest';
import { Pattern } from '../../../src/api/pattern.js';
import { BytePCRE } from '../../../src/index.js';
import { byteSequencesOf } from '../../../src/jit/utf8.js';
import { CharSet } from '../../../src/unicode/char-set.js';

const isLowered = (source: string) =>
  new Pattern(source, 'u', {}, undefined, true).matcher.tier.analyse()?.canReadUtf8;

test.each(['Шерлок', '(?i)холмс', '"[^"]*"', '(?m)^é.+?$', '(?<=я)(?=[а-я])', '(?<=é|ab)c', 'x[^,]{2,5}'])(
  '%s reads bytes',
  (source) => {
    expect(isLowered(source)).toBe(true);
  },
);

test.each(['a*', '(?!é)', '(?m)\\n^', '\\p{L}', '(*UCP)\\bé', '\\S+@', 'a(?R)?é'])(
  '%s needs them decoded',
  (source) => {
    expect(isLowered(source)).toBe(false);
  },
);

test.each([
  [0x80, 0x10ffff],
  [0x7c1, 0x843],
  [0xd7fe, 0x10fff],
  [0x3ffff, 0x50000],
])('the sequences for %i to %i spell each member once, and nothing else', (first, last) => {
  const set = CharSet.range(first, last).minus(CharSet.range(0xd800, 0xdfff));
  const sequences = byteSequencesOf(set);
  expect(
    sequences.reduce((sum, places) => sum + places.reduce((product, { size }) => product * size, 1), 0),
  ).toBe(set.size);
  for (const member of set.members().filter((each, i) => i < 300 || each % 61 === 0 || each > last - 300)) {
    const bytes = Buffer.from(String.fromCodePoint(member));
    if (!sequences.some((places) => places.every((place, i) => place.has(bytes[i]))))
      expect.fail(`${member} is missing`);
  }
});

test('in a long subject an invalid byte still matches nothing, and a crossed pair is no letter', () => {
  const filler = Buffer.from('я '.repeat(200_000));
  const subject = Buffer.concat([filler, Buffer.from('<a\xd0>\xd0\x88!<\xc3\xa9>\xd0\xa8!', 'latin1')]);
  const found = Array.from(new BytePCRE('<[^>]*>|ш!', 'iu').findAll(subject), (match) => String(match[0]));
  expect(found).toEqual(['<é>', 'Ш!']);
});
