import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { patternOf } from '../../src/api/regexp/exec.js';
import { BytePCRE, PatternSet, PCRE } from '../../src/index.js';
import { thrownBy } from '../api/engines.js';
import { runs } from '../ecmascript/generate.js';
import { expectLikeRegExp, matchesOf, syntaxErrorOf } from '../ecmascript/oracle.js';
import { cases } from '../jit/arbitraries.js';
import { compareEngines } from '../jit/compare.js';

const r = String.raw;
/** It matches the empty string in these tests, and makes a pattern too large to write out gladly. */
const BALLAST = '(?:~~){0,6000}';
const programOf = (re: PCRE) => patternOf(re).matcher.program;

describe.each(['pcre', 'ecmascript'] as const)('in the dialect %s', (dialect) => {
  const HUGE = '(?:(?:a|bc){0,1000}d){1,10000}';

  test.each(['auto', 'jit'] as const)('the size follows the text under %s', (engine) => {
    const re = new PCRE(HUGE, '', { dialect, engine });
    expect(re.exec('xabcdad')?.[0]).toBe('abcdad');
    expect(re.exec(`${'a'.repeat(1002)}d`)?.index).toBe(2);
    expect(re.exec('d'.repeat(10_001))?.[0]).toHaveLength(10_000);
    expect(re.test('abc'.repeat(2000))).toBe(false);
    expect(programOf(re).facts.size).toBeLessThan(1000);
  });

  test('it works in a set, and hard partial matching does', () => {
    expect(new PatternSet([{ pattern: HUGE }], '', { dialect }).first('bcd')?.index).toBe(0);
    expect(new PCRE(HUGE, '', { dialect }).find('xab', { partial: 'hard' })).toMatchObject({
      index: 1,
      partial: true,
    });
  });

  test.each(['', 'u'])("it works on bytes under '%s'", (flags) => {
    expect(new BytePCRE(HUGE, flags, { dialect }).find(Buffer.from('ébcd'))?.index).toBe(2);
  });

  test("PCRE2's own matchers say why they cannot run it, and the JIT works on", () => {
    const re = new PCRE(HUGE, '', { dialect });
    const uses = [
      () => new PCRE(HUGE, '', { dialect, engine: 'interpreter' }),
      () => re.dfa('ad'),
      () => re.find('a', { partial: 'soft' }),
    ];
    for (const use of uses)
      expect(thrownBy(use)).toMatchObject({
        limit: 'size',
        message: expect.stringContaining('only the JIT'),
      });
    expect(re.test('ad')).toBe(true);
  });

  test('they run what can be written out', () => {
    const source = '(?:a|bc){2,6000}d';
    const re = new PCRE(source, '', { dialect });
    expect(programOf(re).facts.size).toBeLessThan(1000);
    expect(new PCRE(source, '', { dialect, engine: 'interpreter' }).exec('ad abcd')?.index).toBe(3);
    expect(re.find('xab', { partial: 'soft' })).toMatchObject({ index: 1, partial: true });
    expect(re.dfa('ad abcd')?.index).toBe(3);
    expect(re.info).toMatchObject({ minLength: 3, mayMatchEmpty: false });
  });

  test('counts beyond what a memo can number are still matched', () => {
    const re = new PCRE(`${'(?:'.repeat(6)}a|ab?${'){1,60000}'.repeat(6)}c`, '', {
      dialect,
      matchLimit: 1e6,
    });
    expect(re.exec('abc')?.[0]).toBe('abc');
    expect(thrownBy(() => re.test(`${'a'.repeat(50)}bbc`))).toMatchObject({ limit: 'heap' });
  });
});

test.each([
  ['(a|ab){2,3}', ''],
  ['(a|ab){2,3}?', ''],
  ['(a|ab){2,3}', 'U'],
  ['(?U)(a|ab){2,}?', ''],
  ['(a|ab){2,3}+b', ''],
  ['(a|ab){2,}+b', ''],
  ['(a|ab){,2}', ''],
  ['(a|ab){ 2 , 3 }', ''],
  ['(a|ab) #)\n {2} ?', 'x'],
  [r`(a|ab)(?#c)\Q\E{2}`, ''],
  ['(a) {2}', ''],
  [r`(a)\Q{2}\E|[(a){2}]|\(a\){2}`, ''],
  ['(a|){3}(b?){2,}', ''],
  ['(?i:(A)|b){2}(?i)(?>B){0,2}', ''],
  [r`(?=(\1?+a|b)){2,}`, ''],
  ['(a|b){2}(?1){2}', ''],
  ['(a)?(?(1)b|a){2}', ''],
  ['(?<=(.){2})b', ''],
  ['(?<=(?1))b((?:a){2})', ''],
  ['(?<=(ab?){2,})b', ''],
  ['^(?:a){0,2}b', 'm'],
  ['(?:^a){0,2}b', ''],
  ['(?:a(*COMMIT)b){2}', ''],
])('/%s/%s means the same when counted', (source, flags) => {
  const subjects = ['aabababb', 'b aaab abab', 'aaaa\naabb', 'a  (a){2} a{2}', 'bbaab'];
  const [plain, counted] = [source, `(?:${source})${BALLAST}`].map((each) => new PCRE(each, `dg${flags}`));
  for (const subject of subjects) expect(matchesOf(counted, subject)).toEqual(matchesOf(plain, subject));
});

test.each(['(?:(a)|b){2,3}(?:ab){2}', '(?<=(?:ab){2})(?<=(a|b)+)(?:a|ab){2,}?', '(?:a?b?){2,4}'])(
  "/%s/ is counted beside the dialect's own directives",
  (source) => expectLikeRegExp(source + BALLAST, '', ['abababab', 'babbabab aabab']),
);

test.each(['regular', 'references'] as const)('generated %s patterns match as written out', (level) => {
  fc.assert(
    fc.property(cases(level), (each) => {
      compareEngines({ ...each, source: each.source + BALLAST }, 'default');
    }),
    runs(40),
  );
});

test("errors point into the user's pattern", () => {
  expect(syntaxErrorOf(`(ab){2}${BALLAST}(?<=a+(*PRUNE))`).offset).toBe(13 + BALLAST.length);
  expect(syntaxErrorOf(`(ab){2}${BALLAST}(?<=a+)`, '', { engine: 'interpreter' }).offset).toBe(
    7 + BALLAST.length,
  );
});
