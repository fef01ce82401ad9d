import fc from 'fast-check';
import { test } from 'vitest';
import { TARGETS } from './targets.js';

// The other targets are those of test/jit/generated.test.ts.
test.each(['anchored', 'scraps', 'words', 'stretched', 'replace', 'substitute', 'flags', 'fromLiteral'])(
  'a short run of %s',
  (name) => {
    const { weight, inputs, check } = TARGETS[name];
    fc.assert(
      fc.property(inputs, (input) => check(input as never)),
      { seed: 1048, numRuns: 30 * weight },
    );
  },
);
