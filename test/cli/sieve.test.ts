import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePatterns } from '../../src/cli/compile.js';
import { BlockReader } from '../../src/cli/input/blocks.js';
import { LF } from '../../src/cli/lines.js';
import { Sieve, sieveSource } from '../../src/cli/match/sieve.js';
import { readSettings } from '../../src/cli/settings.js';

const ATOMS = String.raw`a k s+ K é é? ſ € 😀 . .{2} .+? \. \w \W \s \S* \h \b \B ^ $ [a-z] [^a] [é] []a] [\W]
  [[:^alpha:]] \xe9 \p{L} \é (?i) (?i:s) (?!s) (?<!a) (?=.a) (?<=.) (?<=^a) (?:a|é){2} \K | { a{,2}`.split(
  /\s+/,
);
const PIECES = [
  ...Array.from('aaks. {\0\r\néſ\u212a€😀\xa0', (character) => Buffer.from(character)),
  ...[0xe9, 0x80, 0xa0, 0xc5].map((byte) => Buffer.of(byte)),
];

function compile(text: string, ...args: string[]) {
  return compilePatterns([{ text, file: '', line: 1 }], readSettings([...args, 'unused'])).patterns;
}

test('the sieve holds back no bytes of which a line matches', () => {
  const sources = fc.array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 3 });
  const data = fc.array(fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }), {
    minLength: 30,
    maxLength: 30,
  });
  const options = fc.constantFrom('-n', '-n', '-i', '-w', '-x', '--ucp');
  const property = fc.property(sources, data, options, (atoms, samples, option) => {
    const patterns = compile(atoms.join(''), option);
    const sieve = new Sieve(patterns);
    for (const raw of samples.map((pieces) => Buffer.concat([Buffer.from('\0\0\0\0'), ...pieces]))) {
      if (sieve.passes(raw)) continue;
      const reader = new BlockReader({
        encoding: undefined,
        terminator: LF,
        endsLinesAtCr: true,
        alwaysText: false,
        byteOffsets: false,
      });
      const text = String(reader.write(raw).bytes) + String(reader.end().bytes);
      const lines = text.replace(/\n$/, '').split('\n');
      expect(lines.filter((line) => patterns.some(({ regexp }) => regexp.test(line)))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  [String.raw`Sherlock\s+Holmes`, String.raw`Sherlock\s+Holmes`],
  ['^caf[eé]s?', '(?:)caf.{1,4}s?'],
  ['(?<id>[a-f]{4})="[^"]*"', '(?<id>[a-f]{4})=".*"'],
  ['(?i)ok', String.raw`(?i)o(?:k|\xe2\x84\xaa)`],
  [String.raw`\p{Lu}x`, undefined],
  [String.raw`(.)\1`, undefined],
])('%s is loosened to %s', (source, loosened) => {
  expect(sieveSource(compile(source)[0])).toBe(loosened);
});
