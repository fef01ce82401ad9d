import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareSets, setCases } from './compare.js';

test.each(['regular', 'verbs'] as const)('sets of %s rules give what a loop over them does', (level) => {
  let matches = 0;
  const property = fc.property(setCases(level), (each) => void (matches += compareSets(each)));
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(matches).toBeGreaterThan(2000);
});
