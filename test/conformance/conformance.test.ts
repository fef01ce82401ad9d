// PCRE2's own tests, through the public API.
// CONFORMANCE_ENGINE, CONFORMANCE_WIDTH and CONFORMANCE_FILES (such as `1,4`) pick a part.
import { afterAll, describe, expect, test } from 'vitest';
import { Score } from './judge.js';
import type { Width } from './libraries.js';
import type { Engine } from './replay.js';
import { readTestFile } from './test-file.js';

const ENGINES = (process.env.CONFORMANCE_ENGINE?.split(',') ?? ['interpreter', 'jit']) as Engine[];
const WIDTHS = (process.env.CONFORMANCE_WIDTH?.split(',').map(Number) ?? [16, 8]) as Width[];
const FILES = {
  16: '1 2 4 5 6 7 12 24 26 27',
  8: process.env.CONFORMANCE_8_BIT_FILES ?? '1 2 4 5 9 10 26 27',
};

const filesOf = (width: Width) =>
  FILES[width].split(' ').filter((file) => process.env.CONFORMANCE_FILES?.split(',').includes(file) ?? true);
const RUNS = WIDTHS.filter((width) => filesOf(width).length > 0).flatMap((width) =>
  ENGINES.map((engine) => [width, engine] as const),
);

/** Next to none may be left out of the tests that PCRE2 shares with Perl. A fifth of file 10 is about UTF-8 errors. */
const LEAST_SHARE = { 1: 0.98, 4: 0.98, 10: 0.7 };

const sum = (counts: Iterable<number>) => [...counts].reduce((a, b) => a + b, 0);
const countRun = (score: Score) => score.agreed + sum(score.differed.values()) + score.failures.length;

describe.each(RUNS)("PCRE2's %i-bit tests on the %s", (width, engine) => {
  const scores = new Map<string, Score>();

  test.each(filesOf(width))('testinput%s', (file) => {
    const score = new Score(engine, width);
    scores.set(file, score);
    const output = file === '12' ? 'testoutput12-16' : `testoutput${file}`;
    for (const pattern of readTestFile(`testinput${file}`, output)) score.judge(pattern);

    if (score.failures.length > 0)
      expect.fail(`${score.failures.length} wrong\n${score.failures.join('\n')}`);
    const share = countRun(score) / (countRun(score) + sum(score.skipped.values()));
    expect(share).toBeGreaterThanOrEqual(LEAST_SHARE[file] ?? 0.8);
  });

  afterAll(() => console.log(report(`${width}-bit ${engine}`, scores)));
});

function report(title: string, scores: Map<string, Score>): string {
  const row = (name: string, ...cells) =>
    name.padEnd(18) + cells.map((cell) => String(cell).padStart(9)).join('');
  const counts = (score: Score) => [
    countRun(score),
    score.failures.length,
    sum(score.differed.values()),
    sum(score.skipped.values()),
  ];
  const all = [...scores.values()];
  const byName = (kind: 'differed' | 'skipped') =>
    [...new Set(all.flatMap((score) => [...score[kind].keys()]))].map(
      (name) => `${String(sum(all.map((score) => score[kind].get(name) ?? 0))).padStart(6)}  ${name}`,
    );
  return [
    row(title, 'run', 'wrong', 'differ', 'skipped'),
    ...Array.from(scores, ([file, score]) => row(`testinput${file}`, ...counts(score))),
    row('all', ...[0, 1, 2, 3].map((column) => sum(all.map((score) => counts(score)[column])))),
    'Differ as documented:',
    ...byName('differed'),
    'Skipped:',
    ...byName('skipped'),
  ].join('\n');
}
