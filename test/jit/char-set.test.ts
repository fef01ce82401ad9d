import fc from 'fast-check';
import { expect, test } from 'vitest';
import { perSet } from '../../src/jit/analysis/per-set.js';
import { CharSet } from '../../src/unicode/char-set.js';

const ALL = Array.from({ length: 12 }, (_, member) => member);
const members = fc.subarray(ALL);

test('sets combine as lists of their members do', () => {
  const property = fc.property(members, members, members, (a, b, c) => {
    const [x, y, z] = [a, b, c].map((each) => CharSet.of(...each));
    expect(x.intersect(y)).toEqual(CharSet.of(...a.filter((member) => b.includes(member))));
    expect(x.minus(y)).toEqual(CharSet.of(...a.filter((member) => !b.includes(member))));
    expect(CharSet.unionOf([x, y, z])).toEqual(CharSet.of(...a, ...b, ...c));
    expect(x.overlaps(y)).toBe(a.some((member) => b.includes(member)));
    expect(x.isSubsetOf(y)).toBe(a.every((member) => b.includes(member)));
    expect([x.size, x.max, x.members()]).toEqual([a.length, Math.max(-1, ...a), a]);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('what is remembered of one set is never given for another', () => {
  let computed = 0;
  const maxOf = perSet((set) => (computed++, set.max));
  for (let last = 0; last < 1000; last++) {
    expect([maxOf(CharSet.range(0, last)), maxOf(CharSet.range(0, last))]).toEqual([last, last]);
  }
  expect(computed).toBe(1000);
});
