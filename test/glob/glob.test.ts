import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { glob } from '../../src/glob/index.js';
import { PCRE, PCRESyntaxError } from '../../src/index.js';
import { FILES, globs } from '../syntax/globs.js';
import { hasGnuTools, inBash, joined, pick, sample } from '../syntax/oracles.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, readdirSync: vi.fn(fs.readdirSync) };
});

const scratch = mkdtempSync(join(tmpdir(), 'pcre2js-glob-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function createTree(files: string[], links: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(scratch, 'tree-'));
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
  return folder;
}

const cwd = createTree('.a.ts a.ts a/x.ts a/b/x.ts a/b/c/x.md d/b/x.ts d/e/x.ts z.ts/x.md'.split(' '));

test('it finds just the files that fromGlob matches', () => {
  const cwd = createTree(FILES);
  const wrong = [...sample(globs), 'b**a', '**a/*', 'b/**b/**/a'].filter((pattern) => {
    const re = PCRE.fromGlob(pattern);
    return String(glob(pattern, { cwd })) !== String(FILES.filter((file) => re.test(file)).sort());
  });
  expect(wrong).toEqual([]);
});

test.each([
  ['*.ts', ['.a.ts', 'a.ts']],
  ['a/**/*.ts', ['a/b/x.ts', 'a/x.ts']],
  ['./a/x.ts', ['./a/x.ts']],
  ['a/../d/e/*', ['a/../d/e/x.ts']],
  ['{d,a,a/b}/**/x.md', ['a/b/c/x.md']],
  ['missing/*', []],
  ['a.ts/*', []],
  ['a', []],
  ['', []],
])('%j gives %j', (pattern, paths) => {
  expect(glob(pattern, { cwd })).toEqual(paths);
});

test('the glob may be absolute, and cwd relative, a URL or left out', () => {
  expect(glob(`${cwd}/a/*`)).toEqual([`${cwd}/a/x.ts`]);
  expect(glob('a/*', { cwd: relative('.', cwd) })).toEqual(['a/x.ts']);
  expect(glob('a/*', { cwd: pathToFileURL(cwd) })).toEqual(['a/x.ts']);
  expect(glob('package.j*')).toEqual(['package.json']);
});

test.each([
  ['*.ts', ['']],
  ['a/b/*', ['a/b']],
  ['*/b/*', ['', 'a', 'a/b', 'd', 'd/b', 'z.ts']],
  ['[a]/**', ['', 'a', 'a/b', 'a/b/c']],
  ['{a,d}/!(b)/*', ['a', 'd', 'd/e']],
])('%s reads only %j', (pattern, folders) => {
  vi.mocked(readdirSync).mockClear();
  glob(pattern, { cwd });
  expect(vi.mocked(readdirSync).mock.calls.map(([path]) => relative(cwd, String(path)))).toEqual(folders);
});

describe('links', () => {
  const cwd = createTree(['a/x', 'b/c/y'], {
    'a/up': '..',
    'a/to-b': '../b',
    z: 'a/x',
    broken: 'no',
    self: 'self',
  });
  const CASES: [string, string[]][] = [
    ['**', ['a/x', 'b/c/y', 'z']],
    ['**/y', ['b/c/y']],
    ['a/to-b/**', ['a/to-b/c/y']],
    ['*/*/c/*', ['a/to-b/c/y']],
    ['**/to-b/c/y', ['a/to-b/c/y']],
    ['a/up/a/up/?', ['a/up/a/up/z']],
    ['a/to-b/../?', ['a/to-b/../z']],
    ['a/**/z', ['a/up/z']],
    ['a/**/y', []],
    ['a/**/c/y', ['a/to-b/c/y']],
    ['**/c/y', ['b/c/y']],
    ['./**/c/y', ['./a/to-b/c/y', './b/c/y']],
    ['{*/*/x,**/y}', ['b/c/y']],
    ['*/*/*/x', ['a/up/a/x']],
  ];

  test.each(CASES)('%s gives %j', (pattern, paths) => {
    expect(glob(pattern, { cwd })).toEqual(paths);
  });

  test.runIf(hasGnuTools)('as in bash', () => {
    const script = `shopt -s globstar; eval "set -- $pattern"; for path; do [[ -f $path ]] && echo "$path"; done`;
    const paths = fc.tuple(joined(pick('** ** * a b c up to-b'), 1, 4, '/'), pick('** * x y z'));
    const patterns = [...CASES.map(([pattern]) => pattern), ...sample(paths.map((names) => names.join('/')))];
    const inBoth = (found: string[][]) => found.map((each, i) => [patterns[i], [...new Set(each)].sort()]);
    expect(inBoth(patterns.map((pattern) => glob(pattern, { cwd })))).toEqual(
      inBoth(inBash(script, patterns, cwd)),
    );
  });
});

describe.runIf(process.platform === 'linux')('a name that is not UTF-8', () => {
  const cwd = createTree(['a.txt']);
  const odd = Buffer.concat([Buffer.from(`${cwd}/é`), Buffer.of(0xe9)]);
  mkdirSync(odd);
  writeFileSync(Buffer.concat([odd, Buffer.from('/b.md')]), '');

  test('is an error if it would be in the result', () => {
    expect(() => glob('**/*.md', { cwd })).toThrow(String.raw`/é\xe9/b.md' matches, but is not UTF-8`);
  });

  test('does no harm otherwise', () => {
    expect(glob('**/*.txt', { cwd })).toEqual(['a.txt']);
  });
});

test('a forbidden folder is passed over, but another failure is thrown', () => {
  const failOnce = (code: string) =>
    vi.mocked(readdirSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  failOnce('EACCES');
  expect(glob('{a,d/e}/*', { cwd })).toEqual(['d/e/x.ts']);
  failOnce('EMFILE');
  expect(() => glob('*', { cwd })).toThrow('EMFILE');
});

test('bad arguments are named', () => {
  expect(() => glob('[a', { cwd })).toThrow(PCRESyntaxError);
  expect(() => glob('**/', { cwd })).toThrow('ends in a separator');
  expect(() => glob('a/', { cwd })).toThrow('ends in a separator');
  expect(() => glob('*/../a.ts', { cwd })).toThrow('must come before the first wildcard');
  expect(() => glob(['*'] as never)).toThrow('the glob must be a string');
  expect(() => glob('*', cwd as never)).toThrow('options must be an object');
  expect(() => glob('*', { dot: true } as never)).toThrow("unknown option 'dot'");
  expect(() => glob('*', { cwd: 1 as never })).toThrow('cwd must be a string or a URL');
  expect(() => glob('*', { cwd: join(cwd, 'missing') })).toThrow('ENOENT');
  expect(() => glob('*', { cwd: join(cwd, 'a.ts') })).toThrow('cwd must be a folder');
});
