import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareSets, setCases } from './compare.js';

test.each(['regular', 'verbs'] as const)(
  'sets of %s rules give what a loop over them does',
  async (level) => {
    let matches = 0;
    const property = fc.asyncProperty(
      setCases(level),
      async (each) => void (matches += await compareSets(each)),
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
    expect(matches).toBeGreaterThan(2000);
  },
);
