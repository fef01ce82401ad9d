import { expect, test } from 'vitest';
import { PCRE } from '../../src/index.js';

const planOf = (source: string) => new PCRE(source, '', { engine: 'jit' }).explain().plan;

test.each([
  ['the quiz', /^scan for .*'q' at 4.*'z' at 7$/],
  ['(?i)the quiz', /\[Qq\] at 4/],
  ['(?i)winter|spring|summer|autumn|monsoon', /^scan for \(.*\|.*\) at \d/],
  ['GA[TC]TACA', /^scan for (\S+ at \d, ){3}\S+ at \d$/],
  ['GA[TC]PARK', /^scan for \S+ at \d, \S+ at \d$/],
  ['[a-z]{12}', /\[a-z\]\{12\} at 0/],
  ['(?<=\\bMr\\. )\\w+', /'M' at -4/],
  ['\\w+@\\w+', /'@' at 0.*; walk back over \[0-9A-Z_a-z\]\*; after a failure, skip the leading run$/],
  ['^a|\\Ab', /^try once/],
  ['(?!x)\\b(?:^a|(?=b)\\Gb)', /^try once/],
  ['\\.txt$', /only in the last 5 units/],
  ['a?', /^try every position$/],
  ['ab(*COMMIT)z', /^scan for 'a' at 0; make the attempts that PCRE2's interpreter makes$/],
])('the plan for %s', (source, expected) => {
  expect(planOf(source)).toMatch(expected);
});

test.each([
  ['(a+)b\\1', 'a reference can tell where the run began'],
  ['a{1,3}b', 'a later start can reach further'],
  ['(?>a+?)b', 'only one end of the run is tried'],
  ['a+b|c', 'another branch can begin inside the run'],
])('%s does not skip its leading run, as %s', (source) => {
  expect(planOf(source)).not.toContain('leading run');
});

test.each([
  ['^a|b', 'try once'],
  ['(?m)^a', 'try once'],
  ['(?!^)a', 'try once'],
  ['(?<=^a)b', 'try once'],
  ['(?m)a$', 'only in the last'],
  ['a+$', 'only in the last'],
])('the plan for %s does not say "%s"', (source, shortcut) => {
  expect(planOf(source)).not.toContain(shortcut);
});

test.each([
  ['\\w+ing\\b', 'singing', 'singing'],
  ['[a-z@]+@x', '-a@b@x', 'a@b@x'],
  ['(?:a@@|@)+@#', 'a@@@#', 'a@@@#'],
  ['\\d{1,2}\\s*QZ', '1234  QZ', '34  QZ'],
])('walking back from a landmark misses no earlier start of %s', (source, subject, expected) => {
  expect(new PCRE(source, '', { engine: 'jit' }).exec(subject)?.[0]).toBe(expected);
});

test.each([
  ['\\x{fffd}', 'u', 'a\ud800'],
  ['(?<=#)a', '', '#a'],
  ['^\\s*#|^$', '', ''],
  ['(?:Foo|Bar|Q[Xx])/1', '', 'a Qx/1'],
  ['(?<=K)\\w|Z+', 'i', 'ka'],
  ['(?!#)a|#', '', 'a'],
  ['ab(*ACCEPT)#cd', '', 'ab'],
])('a short subject is not rejected unseen where %s can match it', (source, flags, subject) => {
  expect(new PCRE(source, flags, { engine: 'jit' }).test(subject)).toBe(true);
});

test('an anchor behind an assertion leaves later starts their partial matches', () => {
  const [reference, ours] = (['interpreter', 'jit'] as const).map((engine) =>
    new PCRE('(?!abc)^[a-z]', '', { engine }).find('-ab', { partial: 'hard' }),
  );
  expect(reference).not.toBeNull();
  expect(ours).toEqual(reference);
});

test('an anchored RegExp is tried once, also if it must be kept from starting inside a pair', () => {
  expect(new PCRE(/^a\p{S}|^b/u, undefined, { engine: 'jit' }).explain().plan).toMatch(/^try once/);
});
