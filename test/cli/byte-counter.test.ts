import { expect, test } from 'vitest';
import { countByte } from '../../src/cli/byte-counter.js';

const bytes = Buffer.from(
  Array.from({ length: 140_000 }, (_, i) => [10, 0, 138, 255, 97][(Math.imul(i, 2_654_435_761) >>> 20) % 5]),
).subarray(3);
const LENGTHS = [0, 1, 127, 128, 129, 143, 144, 65_535, 65_536, 65_537, 65_536 + 128, 139_000];

test.each([0, 10, 255])('byte %i is counted in parts of any length and alignment', (byte) => {
  for (const start of [0, 1, 13, 16]) {
    for (const length of LENGTHS) {
      const expected = bytes.subarray(start, start + length).filter((each) => each === byte).length;
      expect(countByte(bytes, byte, start, start + length)).toBe(expected);
    }
  }
});
