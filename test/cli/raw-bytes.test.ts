import { expect, test } from 'vitest';
import { escapeHighBytes } from '../../src/cli/output/style.js';
import { folderWith, hasGnuGrep, inShell } from './command.js';
import { raw } from './files.js';

const { cwd, run } = folderWith({
  mixed: raw('\xef\xbb\xbfcaf\xe9\r\ncaf\xc3\xa9 \xc9\n\xa3\x93 one\rtwo\r\n\xa0\n\x85last'),
  wide: Buffer.from('\ufeffcaf\r\né\n', 'utf16le'),
  every: Buffer.from(Array.from({ length: 256 }, (_, byte) => [byte, 10]).flat()),
  patterns: raw('caf\xe9\r\n\xa0\n'),
});

const ours = (line: string) => inShell(cwd, `pcre2js --encoding=none ${line}`);

test.runIf(hasGnuGrep).each(
  String.raw`-P '\r$' mixed
    -Poba '\xa3\x93' mixed
    -Pnb -A1 '^\xef\xbb\xbf' mixed
    -Pc ^caf mixed
    -Pvn '\r' mixed
    -Pob é mixed
    -Pob '[é]' mixed
    -Pob '\é' mixed
    -Pob '\Qé\E .' mixed
    -Pob 'f.' mixed
    -Piob $'\xe9' mixed
    -Pwob caf mixed
    -Pzob '\xa0\n.' mixed
    -Fob -e é -e $'\x93' -e $'\x85' mixed
    -Eob '[^[:print:]]+' mixed
    -Fnf patterns mixed
    -Pc caf wide
    -Paob 'a\0f' wide
    -Pan '^.$' every
    -Pan '\w|\s' every
    -Pani '[\xc0-\xd0k]' every
    -Pan '\h|\v' every
    -PIl . every mixed`.split(/\n\s*/),
)('--encoding=none %s is as in grep under LC_ALL=C', (line) => {
  expect(ours(line)).toEqual(inShell(cwd, `grep ${line}`, 'C'));
});

test.each([
  [String.raw`--replace 'é\xff$1' '\xa3(.)' mixed`, '\xc3\xa9\xff\x93 one\rtwo\r\n'],
  [String.raw`-Mob '\r\n\xa0' mixed`, '27:\r\n\xa0\n'],
  [String.raw`--color=always -e '\x85' -e st mixed`, '\x1b[1;31m\x85\x1b[0mla\x1b[1;31mst\x1b[0m\n'],
  ['a every', 'Binary file every matches\n'],
])('--encoding=none %s', (line, stdout) => {
  expect(ours(line)).toEqual({ stdout, stderr: '', status: 0 });
});

test('--json has a character for each byte', () => {
  const { text, matches } = JSON.parse(run(['--encoding=none', '--json', 'é', 'mixed']).stdout);
  expect([text, matches[0].start, matches[0].end]).toEqual(['caf\xc3\xa9 \xc9', 3, 5]);
});

test('a terminal is shown the bytes beyond ASCII as escapes', () => {
  expect(escapeHighBytes('caf\xe9')).toBe(String.raw`caf\xe9`);
});

test('a template cannot spell what is no byte', () => {
  expect(ours(String.raw`--replace '\x{100}' a mixed`).stderr).toContain('must stand for one byte');
});
