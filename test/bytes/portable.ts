// Patterns and subjects whose meaning is the same in every PCRE2 since 10.42, which Debian 12's programs have.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { joined, pick } from '../syntax/oracles.js';

export const isInstalled = (program: string) => spawnSync(program, ['--version']).error === undefined;

const character = pick(
  String.raw`a a b , é É я € 😀 \n \xe9 \xc3 \xa9 \x80 \xff . . \w \W \s \S \h \d \pL \PL [aé] [^a] [^é] [\x80-\xff] [^\0-\x7f]`,
);
const quantifier = pick('* + ? *? +? ?? *+ ++ {2} {1,2}');
const assertion = pick(String.raw`^ $ \A \G \b \B \K`);

export const { patterns } = fc.letrec<Record<string, string>>((tie) => ({
  patterns: joined(joined(tie('item'), 0, 3), 1, 2, '|'),
  group: fc.tuple(pick('( ( (?: (?>'), tie('patterns')).map(([opening, body]) => `${opening}${body})`),
  item: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: character },
    { weight: 3, arbitrary: fc.tuple(character, quantifier).map((parts) => parts.join('')) },
    assertion,
    { weight: 2, arbitrary: fc.tuple(tie('group'), pick('{1} {1} ? *')).map((parts) => parts.join('')) },
    fc
      .tuple(pick('(?= (?! (?<= (?<!'), joined(character, 1, 2))
      .map(([opening, body]) => `${opening}${body})`),
  ),
}));

const CHARACTERS = ['a', 'a', 'b', 'A', ',', ' ', '1', '\n', '\r\n', 'é', 'É', 'я', '€', '😀', '\xa0'];

/** A stray byte of each kind, cut sequences, an overlong one, a surrogate, and one beyond Unicode. */
const FAULTS = ['80', 'a9', 'c3', 'ff', 'e282', 'f09f98', 'c080', 'eda080', 'f4908080'];

export const texts = joined(fc.constantFrom(...CHARACTERS), 0, 7);

export const faultyBytes = fc
  .array(
    fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom(...CHARACTERS).map((each) => Buffer.from(each)) },
      fc.constantFrom(...FAULTS).map((hex) => Buffer.from(hex, 'hex')),
    ),
    { maxLength: 8 },
  )
  .map((pieces) => Buffer.concat(pieces));

/** BYTES_CASES and BYTES_SEED make a longer or another run. */
export function sample<Case>(cases: fc.Arbitrary<Case>): Case[] {
  const { BYTES_CASES = 300, BYTES_SEED = 1 } = process.env;
  return fc.sample(cases, { numRuns: Number(BYTES_CASES), seed: Number(BYTES_SEED) });
}
