import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { PCRE, PCRESyntaxError } from '../../src/index.js';
import { allTexts, engineFor, hasGnuTools, inBash, joined, orRefusal, pick, sample } from './oracles.js';

const ASCII_LINES = [
  ...allTexts([...'ab '], 3),
  ...allTexts([...'aA1-*+?^$.|(){}[]\\'], 2),
  ...'aaaa aaaaaa abab a$b a^b a{1} a{1 {1}a a{,} a_b : , \t & ~ #'.split(' '),
];
const UNICODE_LINES = [...allTexts([...'aéÉ😀 '], 3), 'я1', '_'];

const asciiMembers = pick(
  String.raw`a b A a-b *-1 - ] ^ [ \ . && ~~ : [:alpha:] [:upper:] [:digit:] [:punct:] [:space:] [.-.] [.a.] [.].] [=a=] [:no:] [.no.] [:`,
);
// In C.UTF-8, grep has no ranges beyond ASCII.
const unicodeMembers = pick('a é É 😀 [:alpha:] [:upper:] [:lower:] [:digit:] [:space:] [:alnum:] [:punct:]');

/** Mostly well formed, with stray operators mixed in. */
function patterns(isBasic: boolean, isUnicode: boolean) {
  const spell = (text: string) => (isBasic ? text.replace(/[+?{}()|]/g, '\\$&') : text);
  const bracket = fc
    .tuple(fc.constantFrom('[', '[^'), joined(isUnicode ? unicodeMembers : asciiMembers, 1, 3))
    .map(([opener, members]) => `${opener}${members}]`);
  const stray = pick(String.raw`^ $ * + ? { } ( ) | ] \^ \$ \* \+ \? \{ \} \( \) \| \. \\ \[ \- , 1 #`);
  const repeat = pick('* * + ? {2} {0} {1,} {2,} {,2} {1,2} {2,3} {,}').map(spell);
  const { pattern } = fc.letrec<Record<string, string>>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'groups' },
      { arbitrary: isUnicode ? pick('a é É 😀 .') : fc.constantFrom(...'aaab .'), weight: 6 },
      { arbitrary: pick("^ $ \\w \\W \\s \\S \\b \\B \\< \\> \\` \\' \\1 \\1 \\2"), weight: 2 },
      { arbitrary: isUnicode ? bracket : fc.oneof(bracket, stray), weight: 4 },
      { arbitrary: tie('pattern').map((body) => spell('(') + body + spell(')')), weight: 2 },
    ),
    piece: fc.oneof(
      { arbitrary: tie('atom'), weight: 2 },
      { arbitrary: fc.tuple(tie('atom'), joined(repeat, 1, 2)).map((parts) => parts.join('')), weight: 1 },
    ),
    pattern: joined(joined(tie('piece'), 0, 3), 1, 2, spell('|')),
  }));
  return pattern;
}

const DELIBERATE_REFUSAL = /^(an anchor cannot be repeated|there is nothing before this|\\\w has no meaning)/;

/** grep has two matchers, and uses either or both. They disagree on these. */
function isAmbiguous(pattern: string, switches: string): boolean {
  if (switches.includes('G')) return /\$[)|]/.test(pattern);
  // For -x it writes parentheses around the pattern, which a stray `)` closes.
  const hasStrayParenthesis = switches.includes('x') && pattern.includes(')') && !isBalanced(pattern);
  return hasStrayParenthesis || /(^|[(|^$]|\\[bB<>`'])[*+?]*\{/.test(pattern);
}

function isBalanced(pattern: string): boolean {
  let depth = 0;
  return [...pattern.replace(/\\./g, '')].every(
    (each) => (depth += Number(each === '(') - Number(each === ')')) >= 0,
  );
}

const folder = mkdtempSync(join(tmpdir(), 'pcre2js-grep-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.runIf(hasGnuTools).each([
  ['-G', ''],
  ['-E', ''],
  ['-Gx', ''],
  ['-Ex', ''],
  ['-Gi', 'iv'],
  ['-Ei', 'im'],
  ['-G', 'u'],
  ['-Ei', 'iu'],
])('grep %s selects the same lines as the flags %j, and refuses the same patterns', (switches, flags) => {
  const [isBasic, isUnicode] = [switches.includes('G'), flags.includes('u')];
  const options = { syntax: isBasic ? 'basic' : 'extended', matchLine: switches.includes('x') } as const;
  const lines = isUnicode ? UNICODE_LINES : ASCII_LINES;
  writeFileSync(join(folder, 'lines'), `${lines.join('\n')}\n`);
  const cases = sample(patterns(isBasic, isUnicode)).filter((pattern) => !isAmbiguous(pattern, switches));
  // Some references make grep crash or run without end.
  const script = `(ulimit -t 2 -c 0; grep ${switches} -e "$pattern" lines; echo $?) 2>/dev/null`;
  const outputs = inBash(script, cases, folder, isUnicode ? 'C.UTF-8' : 'C');

  let compared = 0;
  const wrong = cases.flatMap((pattern, i) => {
    const status = Number(outputs[i].pop());
    if (status > 2) return [];
    const re = orRefusal(() => PCRE.fromPosix(pattern, flags, { ...options, engine: engineFor(i) }));
    if (re instanceof PCRESyntaxError) {
      return status === 2 || DELIBERATE_REFUSAL.test(re.reason) ? [] : [`${pattern}   ${re.reason}`];
    }
    if (status === 2) return [`${pattern}   is refused by grep`];
    compared++;
    const line = lines.find((each) => re.test(each) !== outputs[i].includes(each));
    return line === undefined ? [] : [`${pattern}   on '${line}'`];
  });
  expect(wrong).toEqual([]);
  expect(compared).toBeGreaterThan(cases.length / 2);
});
