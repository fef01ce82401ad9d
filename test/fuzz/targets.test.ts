import fc from 'fast-check';
import { test } from 'vitest';
import { TARGETS } from './targets.js';

// The other targets are those of test/jit/generated.test.ts.
const OWN = [
  'anchored',
  'attempts',
  'attemptsOfScraps',
  'scraps',
  'words',
  'stretched',
  'replace',
  'substitute',
  'flags',
  'fromLiteral',
];

test.each([...OWN, ...Object.keys(TARGETS).filter((name) => name.startsWith('saved'))])(
  'a short run of %s',
  async (name) => {
    const { weight, inputs, check } = TARGETS[name];
    await fc.assert(
      fc.asyncProperty(inputs, (input) => check(input as never)),
      { seed: 1048, numRuns: 30 * weight },
    );
  },
);
