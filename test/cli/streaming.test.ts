import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Style } from '../../src/cli/output/style.js';
import { COMMAND, folderWith } from './command.js';

const FILLER = 'é filler line\n'.repeat(200_000);

const { cwd, run, start } = folderWith({
  'large.txt': FILLER,
  'late.txt': Buffer.concat([Buffer.from(FILLER), Buffer.from('caf\xe9\n', 'latin1'), Buffer.from('café')]),
  'hard.txt': `${FILLER.replaceAll('\n', '\r\n')}${'a'.repeat(40)}!\nb\n`.repeat(2),
  'hard.bin': `${'..\0'.repeat(100_000)}${'a'.repeat(2000)}!b\0`.repeat(2),
  'late-nul.log': `first\n${'.\n'.repeat(50_000)}\0\nfirst again\n`,
  'long-line.txt': `a\n${'x'.repeat(3_000_000)}needle\nb\n`,
  'window.txt': `${'.'.repeat(99)}\nend\nbegin\n`.repeat(180_000),
  'latin.txt': Buffer.from('\xcf\xf0\xe8\n', 'latin1'),
  'utf8.re': 'При\n',
  'utf16.re': Buffer.from('\ufeffcafé$\r\n\r\n', 'utf16le'),
});

test('a byte that is not UTF-8, late in a file, spoils nothing', () => {
  expect(run(['-nf', 'utf16.re', 'late.txt']).stdout).toBe('200001:café\n200002:café\n');
});

test('lines that lie well before a NUL are printed', () => {
  expect(run(['first', 'late-nul.log']).stdout).toBe('first\nBinary file late-nul.log matches\n');
});

test('--encoding spares a pattern file that is UTF-8', () => {
  expect(run(['--encoding=windows-1251', '-f', 'utf8.re', 'latin.txt']).stdout).toBe('При\n');
});

test.runIf(process.platform === 'linux')('-r reads a pipe in a folder only under -D read', () => {
  mkdirSync(join(cwd, 'pipes'));
  execFileSync('mkfifo', [join(cwd, 'pipes/p')]);
  expect(run(['-r', 'a', 'pipes']).status).toBe(1);
  const writer = spawn('sh', ['-c', 'echo a > pipes/p'], { cwd });
  expect(run(['-rD', 'read', 'a', 'pipes']).stdout).toBe('pipes/p:a\n');
  writer.kill();
});

test('a limit names its line, though no numbers are printed', () => {
  const { stdout, stderr } = run(['--match-limit=1000', '^(a+)+\\1$|^b', 'hard.txt']);
  expect(stdout).toBe('b\nb\n');
  expect(stderr.match(/hard.txt:\d+/g)).toEqual(['hard.txt:200001', 'hard.txt:400003']);
});

test('a limit names its line, though binary lines before it were passed over', () => {
  const { stderr } = run(['-n', '--match-limit=1000', '^(?:(?:a|aa)+c|a+!b)', 'hard.bin']);
  expect(stderr.match(/hard.bin:\d+/g)).toEqual(['hard.bin:100001', 'hard.bin:200002']);
});

test('a line longer than many reads', () => {
  expect(run(['-no', 'xneedle$|b', 'long-line.txt']).stdout).toBe('2:xneedle\n3:b\n');
});

test('-M on a file that is larger than its window', () => {
  expect(run(['-Mc', '^end\\nbegin$', 'window.txt']).stdout).toBe('180000\n');
});

test('a closed pipe ends it quietly', async () => {
  const child = start(['filler', 'large.txt']);
  const exit = once(child, 'exit');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await text(child.stderr)).toBe('');
  expect(await exit).toEqual([0, null]);
});

test('a pipe gets all the output', async () => {
  expect((await text(start(['filler', 'large.txt']).stdout)) === FILLER).toBe(true);
});

test.each([[['a']], [['-M', 'a']]])('lines are printed while the input is still open: %j', async (args) => {
  const child = start(args);
  child.stdin.write('a\n');
  expect(String(await once(child.stdout, 'data'))).toBe('a\n');
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each(['-q', '-m1', '-1m1'])('%s does not wait for the end of the input', async (option) => {
  const child = start([option, 'a']);
  child.stdin.write('a\nb\n');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('the file that takes the output is not searched', () => {
  const output = openSync(join(cwd, 'out.txt'), 'w');
  const { stderr } = spawnSync(process.execPath, [COMMAND, 'a', 'out.txt'], {
    cwd,
    stdio: ['pipe', output, 'pipe'],
  });
  closeSync(output);
  expect(String(stderr)).toBe('pcre2js: out.txt: is also the output\n');
});

test('a terminal is shown control characters, and does not get them', () => {
  const style = new Style(true, 'auto');
  expect(style.colored('match', '\x1b[2J\t\x9b')).toBe('\x1b[1;31m\\x1b[2J\t\\x9b\x1b[0m');
  expect(style.json('\x1b\x9b')).toBe('"\\u001b\\u009b"');
  expect(new Style(false).plain('\x1b[2J')).toBe('\x1b[2J');
  expect(new Style(true, 'auto', { NO_COLOR: '1' }).isColored).toBe(false);
});
