import { describe, expect, test } from 'vitest';
import { folderWith } from './command.js';

const { run } = folderWith({
  'a.txt': 'one cat\nTwo cats\n\nno. 12-34\n',
  'b.txt': 'cat',
  'tree/z.txt': 'cat\n',
  'tree/deep/y.txt': 'dog\ncat\n',
  'good.re': 'cats\n\n  \n\\d+\n',
  'bad.re': 'fine\n\n😀(a\nb{2,1}\n',
  'none.re': '',
  'many.re': Array.from({ length: 50 }, (_, i) => `\\b${i}\\b`).join('\n'),
  'data.bin': 'x\0cat\0\x01\n',
  'dos.txt': Buffer.from('caf\xe9\r\n\xe9 cat\r\n', 'latin1'),
  'code.c': 'int a; /* one\ntwo */ int b; /* three\n*/\nint c;\n',
});

const split = (line: string) => line.split(' ');

test.each([
  ['cat a.txt', 'one cat\nTwo cats\n'],
  ['-i ^two a.txt', 'Two cats\n'],
  ['-vn cat a.txt', '3:\n4:no. 12-34\n'],
  ['-w cat a.txt', 'one cat\n'],
  ['-w cat|Tw a.txt', 'one cat\n'],
  ['-w (*UCP)\\Qcat a.txt', 'one cat\n'],
  ['-w (?x)cat#pet a.txt', 'one cat\n'],
  ['-w (*COMMIT)one a.txt', 'one cat\n'],
  ['-Mwo cat\\s\\w+ a.txt', 'cat\nTwo\n'],
  ['-x cat|one a.txt b.txt', 'b.txt:cat\n'],
  ['-F . a.txt', 'no. 12-34\n'],
  ['-c cat a.txt b.txt good.re bad.re', 'a.txt:2\nb.txt:1\ngood.re:1\nbad.re:0\n'],
  ['-cv cat a.txt', '2\n'],
  ['-c ^$ a.txt b.txt', 'a.txt:1\nb.txt:0\n'],
  ['-l cats a.txt b.txt', 'a.txt\n'],
  ['-L cats a.txt b.txt', 'b.txt\n'],
  ['-q cat a.txt', ''],
  ['-Hn cat b.txt', 'b.txt:1:cat\n'],
  ['-H -h cat$ a.txt b.txt', 'one cat\ncat\n'],
  ['-r cat tree', 'tree/deep/y.txt:cat\ntree/z.txt:cat\n'],
  ['-r dog', 'tree/deep/y.txt:dog\n'],
  ['-r cat b.txt', 'cat\n'],
  ['-e -3 -e one a.txt', 'one cat\nno. 12-34\n'],
  ['-- -3 a.txt', 'no. 12-34\n'],
  ['-f good.re a.txt', 'Two cats\nno. 12-34\n'],
  ['-cv -f none.re a.txt', '4\n'],
  ['-o -f many.re a.txt', '12\n34\n'],
  ['-on \\d* a.txt', '4:12\n4:34\n'],
  ['-o -e 2-3 -e 1 -e 12 -e 4 a.txt', '12\n4\n'],
  ['-o \\d\\K\\d a.txt', '2\n4\n'],
  ['-no2 (\\d+)-(\\d+) a.txt', '4:34\n'],
  ['--only-matching=low (?<low>\\d+)- a.txt', '12\n'],
  ['--replace $2/${low} (?<low>\\d+)-(\\d+) a.txt', 'no. 34/12\n'],
  ['-o --replace \\U$0 cats? a.txt', 'CAT\nCATS\n'],
  ['--replace - x* b.txt', '-c-a-t-\n'],
  ['--passthru --replace dog cat a.txt', 'one dog\nTwo dogs\n\nno. 12-34\n'],
  ['--color=always -n a b.txt', '\x1b[32m1\x1b[0m\x1b[36m:\x1b[0mc\x1b[1;31ma\x1b[0mt\n'],
  ['--color a b.txt', 'cat\n'],
  ['cat data.bin', 'Binary file data.bin matches\n'],
  ['-a \\0cat data.bin', 'x\0cat\0\x01\n'],
  ['-I cat data.bin b.txt', 'b.txt:cat\n'],
  ['-Mn one\\ntwo code.c', '1:int a; /* one\ntwo */ int b; /* three\n'],
  ['-Mno (?s)/\\*.*?\\*/ code.c', '1:/* one\ntwo */\n2:/* three\n*/\n'],
  ['-Mvn (?s)/\\*.*?\\*/ code.c', '4:int c;\n'],
  ['-Mc ^int code.c', '2\n'],
  ['-M --passthru --replace= (?s)\\h/\\*.*?\\*/ code.c', 'int a; int b;\nint c;\n'],
  ['-M --passthru --replace=+ \\n(?!\\z) tree/deep/y.txt', 'dog+cat\n'],
  ['-Mn -C1 three\\n\\* code.c', '1-int a; /* one\n2:two */ int b; /* three\n*/\n4-int c;\n'],
  ['-Mob -m1 (?s)/\\*.*?\\*/ code.c', '7:/* one\ntwo */\n28:/* three\n*/\n'],
  ['-b -B1 cat dos.txt', '0-café\n6:é cat\n'],
  ['-ob cat dos.txt', '8:cat\n'],
  ['-bo2 (\\d+)-(\\d+) a.txt', '25:34\n'],
  ['-m1 --passthru --replace dog cat a.txt', 'one dog\nTwo cats\n\nno. 12-34\n'],
  ['-A1 --replace dog one a.txt', 'dog cat\nTwo cats\n'],
  ['-A1 cat data.bin b.txt', 'Binary file data.bin matches\n--\nb.txt:cat\n'],
  [
    '--color=always -h -0 t$ a.txt b.txt',
    'one ca\x1b[1;31mt\x1b[0m\n\x1b[36m--\x1b[0m\nca\x1b[1;31mt\x1b[0m\n',
  ],
  ['--check -f good.re', ''],
])('%s', (line, stdout) => {
  expect(run(split(line))).toEqual({ stdout, stderr: '', status: 0 });
});

test('standard input, which is in UTF mode', () => {
  expect(run(['-Hx', '.', '-', '-'], '😀\nab\n').stdout).toBe('(standard input):😀\n');
  expect(run(['-i', 'É'], 'é').stdout).toBe('é\n');
  expect(run(['-o', '--ucp', '\\w+'], 'café').stdout).toBe('café\n');
  expect(run(['-f', '-', 'a.txt'], 'one\n').stdout).toBe('one cat\n');
});

test('a space at the end of a line of patterns counts, with a warning', () => {
  expect(run(split('-o -f - a.txt'), 'one\\ \nTwo \n')).toEqual({
    stdout: 'one \nTwo \n',
    stderr: expect.stringMatching(/^pcre2js: warning: \(standard input\):2: the white space/),
    status: 0,
  });
});

test.each([
  [['a\nb'], 'a line feed never matches without -M'],
  [['-e', 'z', '-e', String.raw`t\n`], '(command line):2: a line feed never'],
  [['-U', String.raw`\r\x0a`], 'a line feed never'],
  [[String.raw`\r$`], 'never matches without -U or --encoding=none'],
  [['-M', String.raw`\r\n`], 'a carriage return ends a line'],
  [['-F', 't\r'], 'a carriage return ends a line'],
])('%j asks for a line end that it cannot see', (args, warning) => {
  expect(run([...args, 'dos.txt'])).toEqual({
    stdout: '',
    stderr: expect.stringContaining(warning),
    status: 1,
  });
});

test.each([
  [[String.raw`[^\n]at\r?$`]],
  [[String.raw`cat|\\n`]],
  [['(?x) c # \\n\n at']],
  [['-F', 'dog\ncat']],
  [['-M', String.raw`cat\n`]],
  [['-z', String.raw`cat\r\n`]],
])('%j draws no warning', (args) => {
  expect(run(['-c', ...args, 'dos.txt'])).toEqual({ stdout: '1\n', stderr: '', status: 0 });
});

test('of two templates the last is used, with a warning', () => {
  expect(run(split('--replace x -e c --replace y -e t b.txt'))).toEqual({
    stdout: 'yay\n',
    stderr: expect.stringContaining('warning: --replace is given more than once'),
    status: 0,
  });
});

test('a file of globs may have a byte-order mark', () => {
  for (const encoding of ['utf8', 'utf16le'] as const) {
    const globs = Buffer.from('\ufeffz.*\r\n', encoding);
    expect(run(split('-rl --exclude-from - cat tree'), globs).stdout).toBe('tree/deep/y.txt\n');
  }
});

test('--json', () => {
  expect(JSON.parse(run(['--json', '(?<a>\\d+)(?<b>x)?-', 'a.txt']).stdout)).toEqual({
    file: 'a.txt',
    line: 4,
    text: 'no. 12-34',
    matches: [
      { match: '12-', start: 4, end: 7, pattern: 1, captures: ['12', null], groups: { a: '12', b: null } },
    ],
  });
  expect(JSON.parse(run(split('--json -c cat a.txt')).stdout)).toEqual({ file: 'a.txt', count: 2 });
});

test('--json with context and offsets', () => {
  const lines = run(split('--json -b -B1 Two a.txt')).stdout.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { file: 'a.txt', line: 1, offset: 0, text: 'one cat', context: true },
    { file: 'a.txt', line: 2, offset: 8, text: 'Two cats', matches: [expect.objectContaining({ start: 0 })] },
  ]);
});

test('--help, --version and --explain', () => {
  expect(run(['--help'])).toMatchObject({ stdout: expect.stringContaining('--replace'), status: 0 });
  expect(run(['--version']).stdout).toMatch(/^pcre2js \d+\.\d+\.\d+ \(PCRE2 10\.\d+\)\n$/);
  expect(run(['--explain', 'cat']).stdout).toMatch(/^\(command line\):1: cat\n[^]* {2}plan: /);
});

describe('errors', () => {
  test('no match is 1', () => {
    expect(run(split('bird a.txt'))).toEqual({ stdout: '', stderr: '', status: 1 });
    expect(run(split('-f none.re a.txt')).status).toBe(1);
  });

  test('--check points at every bad pattern', () => {
    expect(run(split('--check -f bad.re'))).toEqual({
      stdout: [
        'bad.re:3:4: missing closing parenthesis',
        '  😀(a',
        '     ^',
        'bad.re:4:6: numbers out of order in {} quantifier',
        '  b{2,1}',
        '       ^\n',
      ].join('\n'),
      stderr: '',
      status: 2,
    });
  });

  test('the other files are still searched', () => {
    expect(run(split('cat missing tree b.txt'))).toEqual({
      stdout: 'b.txt:cat\n',
      stderr: 'pcre2js: missing: no such file or directory\npcre2js: tree: is a directory\n',
      status: 2,
    });
    expect(run(split('-s cat missing'))).toEqual({ stdout: '', stderr: '', status: 2 });
    expect(run(split('-q cat missing b.txt')).status).toBe(0);
  });

  test('a line with very many matches is printed like any other', () => {
    const input = `b\n${'aé'.repeat(12_000)}\na`;
    expect(run(['-o', 'a'], input).stdout).toBe('a\n'.repeat(12_001));
    const marked = '\x1b[1;31ma\x1b[0m';
    expect(run(['--color=always', 'a'], input).stdout).toBe(`${`${marked}é`.repeat(12_000)}\n${marked}\n`);
  });

  test.each([[[]], [['-v']], [['-e', 'zzz']]])('a limit is not "no match": %j', (more) => {
    const input = `aa\n${'a'.repeat(40)}!\nb\n`;
    const result = run(['--match-limit=1000', '-e', '^(a+)+\\1$', ...more], input);
    expect(result.stdout).toBe(more[0] === '-v' ? 'b\n' : 'aa\n');
    expect(result.stderr).toMatch(/^pcre2js: \(standard input\):2: .*matchLimit.*\(command line\):1\n$/);
    expect(result.status).toBe(2);
  });

  test.each([
    ['-n', 'no pattern'],
    ['-Y a', "unknown option '-Y'"],
    ['-A many a', '--after-context must be a number of lines'],
    ['-Mz a', 'cannot be used with'],
    ['-E a( a.txt', '(command line):1:3: missing closing parenthesis'],
    ['-w a)(b', '(command line):1:3: unmatched closing parenthesis'],
    ['a -e', '-e needs a value'],
    ['--count=1 a', '--count takes no value'],
    ['--color=red a', 'auto, always or never'],
    ['-d walk a', "--directories must be read, recurse or skip, not 'walk'"],
    ['--exclude-from missing a', 'missing: no such file'],
    ['--encoding klingon a', "unknown encoding 'klingon'"],
    ['--timeout soon a', 'whole number'],
    ['-o2 (a)', 'no pattern has a group 2'],
    ['-o1 -o2 (a)(b)', 'one group'],
    ['--replace $2 (a)', '--replace: the pattern has no such group'],
    ['--replace ${ a', '--replace: '],
    ['-v --replace x a', 'cannot be used with'],
    ['--check a good.re', 'put -f before'],
    ['-f missing a.txt', 'missing: no such file'],
    ['a( a.txt', '(command line):1:3: missing closing parenthesis'],
  ])('%s', (line, message) => {
    expect(run(split(line))).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 2 });
  });
});
