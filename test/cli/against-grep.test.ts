// GREP_CASES and GREP_SEED make a longer or another run.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, hasGnuGrep } from './command.js';

const SHORT = 'cat 1\ndog\ncat, café cat\nCat 22\n\nbird\nfish\n😀 cat\nend(s)\na+b\ncat';
/** Several reads long, with matches in runs and far apart. */
const LONG = Array.from({ length: 30_000 }, (_, i) => (i % 1499 < 2 ? `é cat ${i}` : `${i} é dog, or so`));

const { cwd } = folderWith({
  short: SHORT,
  long: `${LONG.join('\n')}\n`,
  none: 'nothing\n',
  empty: '',
  words: 'café naïve\nпривет, мир\nx@a @a\ne\u0301 ٣x x_ किताब 日本\nna\n',
  nine: 'cat\ndog\n\n',
  dos: 'cat\r\ndog\rcat\r\n\r\ncat\n',
  binary: 'cat\0\ncat\n',
  globs: '*.h \n\nb.?\r\n',
  records: 'cat\ndog\0dog\0\0bird\r\ncat 3\n\0fish\0c\0a\0cat',
  'tree/a.c': 'cat\n',
  'tree/a.h': 'cat\n',
  'tree/.b.c': 'cat\n',
  'tree/{a,b}': 'cat\n',
  'tree/[': 'cat\n',
  'tree/-': 'cat\n',
  'tree/lib/b.c': 'dog\ncat\n',
  'tree/lib/old/é.txt': 'cat\n',
  'tree/old/c.h': 'dog\n',
  'links/own': 'cat\n',
});
symlinkSync('../tree/lib', join(cwd, 'links/folder'));
symlinkSync('../short', join(cwd, 'links/file'));
symlinkSync('nowhere', join(cwd, 'links/broken'));
symlinkSync('.', join(cwd, 'links/loop'));

function outcome(program: string[], args: string[], folder = '') {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const options = {
    cwd: join(cwd, folder),
    env,
    input: SHORT,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  } as const;
  const { stdout, stderr, status } = spawnSync(program[0], [...program.slice(1), ...args], options);
  return { stdout, status, complains: stderr !== '' };
}

const ours = (args: string[], folder?: string) => outcome([process.execPath, COMMAND], args, folder);
const greps = (args: string[], folder?: string) => outcome(['grep'], args, folder);
const split = (line: string) => line.split(' ').filter(Boolean);

/** Command lines with one of the choices for each part. The choices are divided by `;`. */
function combinations(...parts: string[]): string[] {
  const { GREP_CASES = 25, GREP_SEED = 1 } = process.env;
  const lines = fc.tuple(...parts.map((part) => fc.constantFrom(...part.split(';'))));
  const sample = fc.sample(lines, { numRuns: Number(GREP_CASES), seed: Number(GREP_SEED), unbiased: true });
  return sample.map((chosen) => split(chosen.join(' ')).join(' '));
}

/** Command lines with each two of the options, in both orders. */
function pairs(options: string, rest: string): string[] {
  const list = options.split(';');
  return list.flatMap((first) =>
    list.filter((each) => each !== first).map((second) => `${first} ${second} ${rest}`),
  );
}

describe.runIf(hasGnuGrep)('the output and the exit code are those of GNU grep', () => {
  test.each([
    '-A0 cat short',
    '-A1 -C3 -n fish short',
    '-1 -2 fish short',
    '-1n2 fish short',
    '-10 fish short',
    '-B5000 -nb 8999 long',
    '-m2 -A3 -n cat short',
    '-m1 -v -A2 -n cat short',
    '-ov -C1 -nb cat short',
    '-m0 -c cat short missing',
    '-m0 -L cat short',
    '-m -1 -c cat short',
    '-A x cat short',
    '-A -1 cat short',
    '-m x cat short',
    '-E -F cat short',
    '-G -P cat short',
    '-zoE t.d records',
    '-zc dog$ records',
    '-zx dog records',
    '-zc 3$ records',
    '-E -e fish\nbird short',
    '--line-buffered -C1 cat short',
    '--silent cat short',
    ...split('café caf привет риве na @a e x ताब 日').flatMap((word) => [
      `-wob ${word} words`,
      `-Fwn ${word} words`,
    ]),
    '-Ewo [a-zé]+ words',
    '-iw -e CAFÉ -e ПРИВЕТ -e ve -o words',
    '-wx na words',
    '-Tn cat',
    '-Tb cat nine',
    '-Tn ^ nine',
    '-T cat nine',
    '-U -Pc \\r$ dos',
    '-Unb cat dos',
    '--binary -x cat dos',
    '-D skip -c cat /dev/null - short',
    '-D skip --devices=read -c cat /dev/null short',
    '-D never cat short',
    '--binary-files=some cat short',
    '--exclude-from=missing cat short',
    ...pairs('-l;-L;-c;-q', 'cat short none'),
    ...pairs('-H;-h', 'cat nine'),
    ...pairs('-a;-I;--binary-files=text;--binary-files=without-match', 'cat binary'),
    ...pairs('-I;--binary-files=binary', '-l cat binary'),
    ...pairs('-r;-d skip;--directories=read;-drecurse', '-c cat tree/old nine'),
    ...pairs('--group-separator=é;--group-separator=;--no-group-separator', '-A0 cat short nine'),
    ...combinations(
      ';;-A1;-B2;-C1;-2;-A0;-A3 -B1;--context=2',
      ';;-m1;-m3;--max-count=2',
      ';;-v',
      ';;;;;-o;-o;-c;-l;-L;-q',
      ';-n;-b;-nb;-Tn;-Tnb',
      ';;-H;-h;-Z;-HZ',
      ';;;-i;-i --no-ignore-case;--no-ignore-case -i',
      String.raw`cat;cat;^$;-E (cat|fish)$;-E [0-9]{2}$;-G \(c\)at;-G d(s);-G a+b;-F (;-x dog;-e é -e bird`,
      'short;short none empty short;long;short long;--label=in - short;;missing short',
    ),
    ...combinations(
      ';-A1;-B1;-0',
      ';-m2',
      ';-v',
      ';;-o;-c;-l',
      ';-nb',
      ';-HZ',
      'cat;^dog;-E t.d;^$',
      '-z records short',
    ),
  ])('%j', (line) => {
    expect(ours(split(line))).toEqual(greps(split(line)));
  });

  /** grep takes the files of a folder in the system's order. */
  const sorted = (result: ReturnType<typeof outcome>) => ({
    ...result,
    stdout: result.stdout.split(/(?<=[\n\0])/).sort(),
  });

  test.each([
    '-rc cat ../links',
    '-Rc cat ../links',
    '-Rsc cat ../links',
    '-Rl --exclude=broken cat ../links',
    '-Rl --exclude=broken --exclude-dir=loop cat ../links',
    '-rl --exclude-dir=.* cat',
    '-rl --exclude-dir=.* cat .',
    '-rl --include={a,b} cat',
    '-rl --include=[ cat',
    '-l --exclude=old/*.txt cat lib/old/é.txt a.c',
    '-l --exclude=l*c cat lib/b.c a.c',
    '--exclude=missing cat missing',
    '--exclude-dir=lib cat lib',
    '-c --include=*.c cat -',
    '-d recurse -l cat',
    '-R -d skip -r -c cat ../links',
    '-rl --exclude-from=../globs cat',
    '-rl --exclude-from=../globs --include=a.h cat',
    '-rl --include=a.* --exclude-from ../globs cat',
    '-rl --exclude-from=../empty --include=a.h cat',
    ...combinations(
      '-rl;-rc;-RlZ;-rL;-rn',
      ';--include=*.c;--exclude=*.c;--include=?.txt;--exclude=[!a]*',
      ';--include=a.*;--exclude=a.[ch];--exclude=lib/*;--include=.*',
      ';--exclude-dir=old;--exclude-dir=l*/;--exclude-dir=lib/old',
      'cat;cat .;cat lib a.c;cat lib/old old/',
    ),
  ])('in a tree: %j', (line) => {
    expect(sorted(ours(split(line), 'tree'))).toEqual(sorted(greps(split(line), 'tree')));
  });
});
