import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteCases, compareBytes } from './compare.js';

test.each(['regular', 'verbs'] as const)(
  'generated patterns find the same in bytes on each engine: %s',
  (level) => {
    let compared = 0;
    fc.assert(
      fc.property(byteCases(level), (each) => void (compared += compareBytes(each))),
      { seed: 8, numRuns: 200 },
    );
    expect(compared).toBeGreaterThan(400);
  },
);
