// PASSTHRU_CASES and PASSTHRU_SEED make a longer or another run.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, hasGnuGrep, inShell } from './command.js';
import { raw, utf16, utf32 } from './files.js';

const READ_BYTES = 240 * 1024;

const { cwd, start } = folderWith({});
const utf8 = (text: string) => Buffer.from(text);

/** The output has a character for each byte. */
function passthru(args: string[], input: Buffer = Buffer.alloc(0)) {
  const options = { cwd, input, encoding: 'buffer', maxBuffer: 2 ** 28 } as const;
  const { stdout, stderr, status } = spawnSync(process.execPath, [COMMAND, '--passthru', ...args], options);
  return { stdout: stdout.toString('latin1'), stderr: String(stderr), status };
}

function save(...files: Buffer[]): string[] {
  return files.map((bytes, i) => {
    writeFileSync(join(cwd, `f${i}`), bytes);
    return `f${i}`;
  });
}

const split = (line: string) => line.split(' ').filter(Boolean);
const success = (bytes: Buffer) => ({ stdout: bytes.toString('latin1'), stderr: '', status: 0 });

function sample<T>(arbitrary: fc.Arbitrary<T>): T[] {
  const { PASSTHRU_CASES = 300, PASSTHRU_SEED = 1 } = process.env;
  return fc.sample(arbitrary, { numRuns: Number(PASSTHRU_CASES), seed: Number(PASSTHRU_SEED) });
}

const joined = (pieces: string[]) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20, size: 'max' });
const MARKS = ['', '', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', '\xff\xfe\0\0', '\0\0\xfe\xff'];
const PIECES = split('x x \r \n \r\n \xe9 \xc3\xa9 \xe2\x82 \x81 \x30 \xd8 \xdc \xf0\x9f\x98\x80');
const anyFiles = sample(
  fc.tuple(
    fc.constantFrom(...MARKS),
    fc.oneof(joined([...PIECES, '\0', 'x\0', '\n\0', '\r\0']), joined(PIECES)),
  ),
).map(([mark, body]) => raw(mark + body));

/** Starting the command takes long, so all files go through one run, which ends each last line that has no end. */
function expectCopies(args: string[], files: Buffer[], expected = files) {
  const divider = '<=====>\n';
  const [between, ...names] = save(raw(divider), ...files);
  const { stdout, stderr } = passthru([
    '-h',
    ...args,
    between,
    between,
    ...names.flatMap((name) => [name, between]),
  ]);
  expect(stderr).toBe('');
  const [, endOfDivider, ...copies] = stdout.split(divider);
  for (const [i, file] of expected.entries()) {
    const bytes = endOfDivider + file.toString('latin1');
    expect(copies[i].slice(0, bytes.length)).toBe(bytes);
    expect(copies[i].slice(bytes.length)).toMatch(
      args.includes('-z') ? /^\0{0,4}$/ : /^(?:\0{0,3}\n\0{0,3})?$/,
    );
  }
}

const MODES = [
  '',
  '-M',
  '-z',
  '-U',
  '-m1',
  ...split('none utf-8 utf-16be utf-32 sjis gb18030').map((name) => `--encoding=${name}`),
];

describe('any input is its own output', () => {
  test.each(MODES)('with a pattern that never matches: %s', (mode) => {
    expectCopies([...split(mode), '--replace', 'Y', '(*F)'], anyFiles);
  });

  test.each(MODES)('where each match replaces itself: %s', (mode) => {
    expectCopies([...split(mode), '--replace', '$0', '(?s).{0,2}'], anyFiles);
  });

  test.each(anyFiles.slice(0, 15))('to the last byte, from a pipe: %#', (file) => {
    expect(passthru(['--replace', 'Y', '(*F)'], file)).toEqual({ ...success(file), status: 1 });
  });
});

describe('only the matches change', () => {
  const texts = sample(joined([...Array.from('xxa é😀\r\n\0'), '\r\n', '\ud800a', 'a\udc00']));

  test.each<[string, (text: string) => Buffer]>([
    ['UTF-8', (text) => utf8(`\ufeff${text}`)],
    ['Windows-1252', (text) => raw(`é ${text.replaceAll('😀', '\x80').replace(/\p{Surrogate}/gu, '')}`)],
    ['UTF-16LE', (text) => utf16(`\ufeffa${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-32', (text) => utf32(`\ufeff${text}`)],
  ])('in %s', (_, encode) => {
    const expected = texts.map((text) => encode(text.replace(/x+/g, 'à$&;')));
    for (const mode of ['-m-1', '-M'])
      expectCopies([mode, '--replace', 'à$0;', '(?<!ne)x+'], texts.map(encode), expected);
  });
});

test.each<[string, string, Buffer, Buffer]>([
  ['a NUL', 'Y x', raw('x\n\0y\nx\n'), raw('Y\n\0y\nY\n')],
  ['CRLF and Windows-1252', 'Y x', raw('x\r\ncaf\xe9\r\nlast'), raw('Y\r\ncaf\xe9\r\nlast')],
  ['a later line tells the encoding', '€ x', raw('x\ncaf\xe9'), raw('\x80\ncaf\xe9')],
  ['lines in two encodings', 'é x', raw('x\xe0\nx\xc3\xa0\n'), raw('\xe9\xe0\n\xc3\xa9\xc3\xa0\n')],
  ['ASCII', 'é x', raw('x'), utf8('é')],
  ['a mark before ^', '> ^', utf8('\ufeffa\rb'), utf8('\ufeff>a\r>b')],
  ['CRLF after $', '; $', raw('a\r\nb\n'), raw('a;\r\nb;\n')],
  ['UTF-16 without a mark', 'é x', utf16('x\r\nab'), utf16('é\r\nab')],
  ['an odd last byte', 'Y x', raw('\xff\xfex\0x'), raw('\xff\xfeY\0x')],
  ['stray bytes in a group', '$2$1 (.+)=(.+)', raw('\xc3\xa9\xff=\xe9'), raw('\xe9\xc3\xa9\xff')],
  ['a lone surrogate in a group', '<$1> a(.)', utf16('\ufeffa\ud800'), utf16('\ufeff<\ud800>')],
  ['new lines', String.raw`\n ,`, raw('a,\rb,\nc,\r\nd,'), raw('a\r\rb\n\nc\r\n\r\nd\r\n')],
  ['joined lines', String.raw`+ -M \n(?=b)`, raw('a\r\nb\rb\r\n'), raw('a+b+b\r\n')],
  ['line ends in a match', '[$0] -M (?s)a.*c', raw('a\r\nb\rc\n'), raw('[a\r\nb\rc]\n')],
  ['records', String.raw`\n -z \r`, raw('a\r\0\xe9\r'), raw('a\n\0\xe9\n')],
  ['Shift JIS', '本 --encoding=sjis 日', raw('\x81\n\x93\xfa\xff'), raw('\x81\n\x96\x7b\xff')],
  ['no encoding', String.raw`\xff --encoding=none \r$`, raw('\xe9\r\n'), raw('\xe9\xff\n')],
  ['numbers', 'Y -nb x', raw('\xe9\r\nx'), raw('1-0-\xe9\r\n2:3:Y')],
  ['names in UTF-16', 'Y -Hn --label=é x', utf16('\ufeffx\r\na'), utf16('\ufeffé:1:Y\r\né-2-a')],
  ['colours', 'Y --color=always x', raw('x\xe9\r'), raw('\x1b[1;31mY\x1b[0m\xe9\r')],
])('%s', (_, line, input, output) => {
  expect(passthru(['--replace', ...split(line)], input)).toEqual(success(output));
});

describe.runIf(hasGnuGrep)('as GNU sed', () => {
  test.each([
    ['--replace Y x', 's/x/Y/g'],
    ["-z --replace '<$0>' 'x+'", "-z -E 's/x+/<&>/g'"],
    ["-U --replace '' '\\r$'", "'s/\\r$//'"],
    ["--encoding=none --replace '$2$1' '(.)([^x])'", "-E 's/(.)([^x])/\\2\\1/g'"],
  ])('%s, on many files', (ours, seds) => {
    // sed knows neither UTF-16 nor that a last CR ends its line, so no file may look so.
    const texts = sample(joined([...PIECES, '\0'])).map(
      (body) => body && '-'.repeat(80) + body.replace(/\r+$/, ''),
    );
    const files = save(...texts.map(raw)).join(' ');
    const { stdout, stderr } = inShell(cwd, `pcre2js --passthru -h ${ours} ${files}`);
    expect({ stdout, stderr, status: 0 }).toEqual(inShell(cwd, `sed ${seds} ${files}`, 'C'));
  });
});

describe('where reads end', () => {
  test.each([
    ['x', 'x', utf8],
    [String.raw`-M x\nx`, 'x\r\nx', utf8],
    [String.raw`-M x\n`, 'x\r\n', utf16],
  ])('%s', (pattern, match, encode) => {
    const units = READ_BYTES / encode('a').length;
    const texts = [0, 1, 2, 3, 4, 5].map((back) => `${'a'.repeat(units - back)}x\r\nx😀\r\nx`);
    const marked = (text: string) => encode(encode === utf16 ? `\ufeff${text}` : text);
    const expected = texts.map((text) => marked(text.replaceAll(match, 'Y')));
    expectCopies(['--replace', 'Y', ...split(pattern)], texts.map(marked), expected);
  });

  const late = (first: string) => raw(`${first}\n${'a\n'.repeat(READ_BYTES)}caf\xe9\n`);

  test('a file is read ahead for its encoding', () => {
    save(late('x'));
    for (const source of ['f0', '< f0']) {
      expect(inShell(cwd, `pcre2js --passthru --replace é x ${source}`)).toEqual(success(late('\xe9')));
    }
  });

  test('a pipe cannot be, which draws a warning', () => {
    expect(passthru(split('--replace é x'), late('x'))).toEqual({
      ...success(late('\xc3\xa9')),
      stderr: expect.stringContaining('before the encoding showed'),
    });
  });

  test('a pipe that falls silent inside a CRLF', async () => {
    const child = start(split(String.raw`--passthru -M --replace + x\n`));
    const [output, errors] = [buffer(child.stdout), text(child.stderr)];
    child.stdin.write('a\r\nx\r');
    await once(child.stdout, 'readable');
    child.stdin.end('\nb\r');
    expect([String(await output), await errors]).toEqual(['a\r\n+b\r', '']);
  });
});

describe('nothing is lost', () => {
  const failure = (bytes: Buffer, message: string) => ({
    ...success(bytes),
    stderr: expect.stringContaining(message),
    status: 2,
  });

  test('for a replacement that the encoding cannot hold', () => {
    const result = passthru(['--replace', '${1:+→:-}', '(x)|y'], raw('x\xe9y\nx\n'));
    expect(result).toEqual(failure(raw('x\xe9-\nx\n'), "windows-1252 has no '→' (U+2192)"));
    expect(result.stderr.split('\n')).toHaveLength(2);
  });

  test.each([
    ['-m-1', 1, 'matchLimit', 'Y'],
    ['-m-1', 25, 'given up, as 20 lines', 'aa'],
    ['-M', 1, 'given up from line 1', 'aa'],
  ])('at a limit: %s, on %i lines', (mode, count, message, last) => {
    const hard = `${'a'.repeat(40)}!\r\n`.repeat(count) + 'b\r\n'.repeat(READ_BYTES);
    const result = passthru(
      [mode, '--match-limit=1000', '--replace', 'Y', String.raw`^(a+)+\1$`],
      raw(`${hard}aa`),
    );
    expect(result).toEqual(failure(raw(hard + last), message));
  });

  test('under -I, which leaves a file out only as a whole', () => {
    const rest = `${'a\n'.repeat(READ_BYTES)}\0x\n`;
    expect(passthru(split('-I --replace Y x'), raw('x\0\0\n')).stdout).toBe('');
    expect(passthru(split('-I --replace Y x'), raw(`x\n${rest}`))).toEqual(success(raw(`Y\n${rest}`)));
  });

  test('in an encoding with shift sequences, which is refused', () => {
    expect(passthru(split('--encoding=iso-2022-jp --replace Y x'))).toEqual(
      failure(raw(''), 'shift sequences'),
    );
  });
});
