// From a few refusals on, lookbehinds are put to PCRE2 apart from their pattern. That must not change its verdict.
import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/core/compile.js';
import { prepareSources } from '../../src/patterns/prepare.js';

const r = String.raw;
const REFUSED = '(?<=z+)'.repeat(6);

/** The places of the lookbehinds that are read from right to left. */
function refusedIn(source: string): number[] {
  const { prepared } = prepareSources({ source, settings: defaultSettings, dialect: 'pcre' });
  return [...prepared.directives.keys()].map((offset) => prepared.originalOffset(offset));
}

test.each<[leading: string, rest: string, refused: number]>([
  ['', '(?<=a+)(?<!b{1,3})(*plb:c*)(*naplb:d)(?<*e+)', 3],
  ['', '(?<=a(?<!b+))(?<=c+(?<=d))(?=(?<=e+))', 3],
  ['', r`\(?<=a+[(?<=b+)]\Q(?<=c+)\E(?#(?<=d+)(*:(?<=e+)`, 0],
  ['', '(?x)(?<=a # + )\n)(?-x)(?<=b #+)', 1],
  ['', r`(a)(?<=(?=(b+))\1)(?<=(?2))`, 1],
  ['', '(?<=(?(DEFINE)(?<=a+))b)', 0],
  ['(*UTF)', '(?<=😀{0,200}(?:😀😀){0,20})(?<=😀{0,256})', 1],
  ['(*CR)', '(?x)(?<=a#\n+\r)', 0],
])('%s%s', (leading, rest, refused) => {
  const alone = refusedIn(leading + rest);
  expect(alone).toHaveLength(refused);
  const amongMany = refusedIn(leading + REFUSED + rest).slice(6);
  expect(amongMany.map((offset) => offset - REFUSED.length)).toEqual(alone);
});
