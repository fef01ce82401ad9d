// Names and arguments that are not UTF-8. Only Linux has them.
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, hasGnuGrep, inShell } from './command.js';

const { cwd, run } = folderWith({
  'tree/café': 'cat\n',
  'dos.txt': Buffer.from('caf\xe9\n', 'latin1'),
  globs: Buffer.from('caf\xe9\n', 'latin1'),
});

/** `$E` and `$A` are the bytes of `é` and `à` in Latin-1. */
const shell = (line: string) => inShell(cwd, String.raw`E=$'\xe9' A=$'\xe0'; ${line}`);

describe.runIf(process.platform === 'linux' && hasGnuGrep)('bytes that are not UTF-8', () => {
  beforeAll(() => {
    shell('mkdir tree/d$E; for name in caf$E caf$A d$E/f; do echo cat > tree/$name; done');
    shell(String.raw`cp globs globs$E; printf 'cat\0' > binary$E`);
  });

  test.each([
    'cat tree/caf$E',
    '-n cat tree/caf$E tree/café tree/caf$A',
    '-r cat tree',
    '-rc cat tree/d$E',
    '-rl cat tree',
    '-rL dog tree',
    '-rlZ cat tree/d$E',
    '-f tree/caf$E tree/café',
    '-nftree/caf$E tree/café',
    '--file=tree/caf$E tree/café',
    '-rl --include=caf$E cat tree',
    '-rl --include=caf? cat tree',
    '-rl --exclude "*$A" cat tree',
    '-l --exclude=caf$A cat tree/caf*',
    '-rl --exclude-dir=d$E/ cat tree',
    '-rl --exclude-from=globs$E cat tree',
    '-H --label=$E cat < tree/café',
    '-h -A0 --group-separator=$E cat tree/caf*',
  ])('%s is as in grep', (line) => {
    const [ours, greps] = ['pcre2js', 'grep'].map((name) => shell(`${name} ${line} | sort`));
    expect(greps.stdout).not.toBe('');
    expect(ours).toEqual(greps);
  });

  test('a binary file is named by them', () => {
    expect(shell('pcre2js cat binary$E').stdout).toBe('Binary file binary\xe9 matches\n');
  });

  test('--json gives them beside the name', () => {
    const { stdout } = run(['--json', '-rl', '--include=f', 'cat', 'tree']);
    const fileBytes = Buffer.from('tree/d\xe9/f', 'latin1').toString('base64');
    expect(JSON.parse(stdout)).toEqual({ file: 'tree/d\ufffd/f', fileBytes });
  });

  test('a pattern and a template are read as the input is', () => {
    expect(shell('pcre2js -o --replace $A f$E dos.txt').stdout).toBe('\xc3\xa0\n');
  });

  test('a message spells them out', () => {
    expect(shell('pcre2js cat no$E').stderr).toBe('pcre2js: no\\xe9: no such file or directory\n');
  });

  test.each([[['cat']], [['-f']], [['cat', '--exclude-from']]])(
    'their loss on the way is named: %j',
    (args) => {
      expect(run([...args, 'tree/caf\ufffd']).stderr).toContain('if the name is not UTF-8');
    },
  );
});
