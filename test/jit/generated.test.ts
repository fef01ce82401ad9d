import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases, latin1Cases, type Level } from './arbitraries.js';
import { compareEngines, type Configuration } from './compare.js';

function check(level: Level, configuration: Configuration, numRuns: number, watch = false) {
  let compared = 0;
  const property = fc.property((configuration.startsWith('latin1') ? latin1Cases : cases)(level), (each) => {
    compared += compareEngines(each, configuration, { watch });
  });
  fc.assert(property, { seed: 1048, numRuns });
  expect(compared).toBeGreaterThan(3 * numRuns);
}

describe('generated patterns give the same on the JIT as on the interpreter', () => {
  test.each<[Level, Configuration]>([
    ['regular', 'default'],
    ['regular', 'scalar'],
    ['regular', 'unoptimised'],
    ['regular', 'memoized'],
    ['references', 'default'],
    ['references', 'memoized'],
    ['regular', 'latin1'],
    ['recursion', 'latin1'],
    ['recursion', 'default'],
    ['recursion', 'unoptimised'],
    ['verbs', 'default'],
    ['verbs', 'scalar'],
    ['regular', 'inPlace'],
    ['recursion', 'inPlace'],
    ['references', 'inPlacePieces'],
    ['references', 'pieces'],
    ['recursion', 'interpretedPieces'],
    ['references', 'cut'],
    ['verbs', 'cut'],
    ['regular', 'cutMemoized'],
    ['regular', 'windows'],
    ['regular', 'latin1Windows'],
    ['regular', 'memoizedWindows'],
    ['verbs', 'windows'],
    ['verbs', 'interpretedWindows'],
  ])('%s, %s', (level, configuration) => check(level, configuration, 200));
});

test('generated patterns keep their meaning as parts of a large one, whose choices share a loop', () => {
  const filler = Array.from({ length: 40 }, (_, i) => `(?:@+${i}|@*%+)?`).join('');
  let compared = 0;
  const property = fc.property(cases('references'), (each) => {
    compared += compareEngines({ ...each, source: `${filler}(?:${each.source})${filler}` }, 'default');
  });
  fc.assert(property, { seed: 1048, numRuns: 40 });
  expect(compared).toBeGreaterThan(100);
});

describe('generated code writes only to its own areas, and relies on nothing left in them', () => {
  test.each<[Level, Configuration]>([
    ['regular', 'default'],
    ['regular', 'memoized'],
    ['verbs', 'default'],
    ['references', 'windows'],
  ])('%s, %s', (level, configuration) => check(level, configuration, 20, true));
});
