import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareStreams, streamCases } from './compare.js';

test.each(['regular', 'verbs'] as const)(
  'any cutting of an input gives the uncut result: %s',
  async (level) => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(streamCases(level), async (each) => void (compared += await compareStreams(each))),
      { seed: 64, numRuns: 250 },
    );
    expect(compared).toBeGreaterThan(500);
  },
);
