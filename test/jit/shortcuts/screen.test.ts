import { expect, test } from 'vitest';
import { PCRE } from '../../../src/index.js';
import { patternOf } from '../../../src/api/regexp/exec.js';

const screenOf = (source: string) =>
  patternOf(new PCRE(source)).matcher.program.tryAnalyse()?.shortcuts.screen;

test.each([
  ['\\w{4}', 'abc'],
  ['\\.(?:png|jpe?g)$', 'a.png.gz'],
  ['\\d\\z', '1a'],
  ['\\w+@\\w+', 'no address'],
  ['(?i)timeout', 'time is out'],
  ['(?=.*Z)a|Q', 'abc'],
])('%s rejects %j', (source, subject) => {
  expect(screenOf(source).rejects(subject)).toBe(true);
});

test.each([
  ['\\d$', '1\n'],
  ['(*CRLF)\\d$', '1\r\n'],
  ['(*NUL)\\d$', '1\0'],
  ['(?m)\\d$', '1\na'],
  ['\\d*$', 'a'],
  ['(?<=a)\\d?$', 'a'],
  ['\\d$|b', 'ba'],
  ['é$', 'é'],
  ['(?m)^#', 'a\n#'],
  ['(?!@)a', 'a'],
  ['a(*ACCEPT)@\\d$', 'a'],
])('%s matches %j, which must pass', (source, subject) => {
  expect(new PCRE(source, '', { engine: 'interpreter' }).test(subject)).toBe(true);
  expect(screenOf(source).rejects(subject)).toBe(false);
});
