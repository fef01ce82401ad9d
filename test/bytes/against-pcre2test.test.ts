// Writes a test file, lets the real 8-bit library fill in the results, and judges them as it does PCRE2's own.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Score } from '../conformance/judge.js';
import { parseTests } from '../conformance/test-file.js';
import { pick } from '../syntax/oracles.js';
import { faultyBytes, isInstalled, patterns, sample } from './portable.js';

const subjectLines = fc
  .tuple(faultyBytes, fc.oneof(fc.constant(0), fc.nat(9)), pick('mark mark mark notbol noteol notempty'))
  .map(([bytes, start, option]) => {
    const escaped = bytes.toString('hex').replace(/../g, '\\x$&');
    return `${escaped}\\=${option},offset=${Math.min(start, bytes.length)}`;
  });

function testFile(mode: string): string {
  const cases = fc.tuple(
    patterns,
    pick('mark mark i m s ucp'),
    fc.array(subjectLines, { minLength: 8, maxLength: 8 }),
  );
  // What follows each group tells where it ends. The two optimisations lose matches, which we find.
  const blocks = sample(cases).map(([pattern, option, subjects]) =>
    [`/${pattern}/${option},allaftertext,no_auto_possess,no_dotstar_anchor,${mode}`, ...subjects, '\n'].join(
      '\n',
    ),
  );
  return Buffer.from(blocks.join('')).toString('latin1');
}

describe.skipIf(!isInstalled('pcre2test')).each([
  ['bytes', ''],
  ['UTF-8, valid or not', 'utf,match_invalid_utf'],
])('generated patterns find what pcre2test does in %s', (_, mode) => {
  test.each(['interpreter', 'jit'] as const)('on the %s', (engine) => {
    const input = testFile(mode);
    const output = execFileSync('pcre2test', ['-8', '-q'], { input, encoding: 'latin1', maxBuffer: 2 ** 30 });
    const score = new Score(engine, 8);
    for (const pattern of parseTests(input, output)) score.judge(pattern);
    if (score.failures.length > 0) expect.fail(score.failures.join('\n'));
    expect(score.agreed).toBeGreaterThan(2500);
  });
});
