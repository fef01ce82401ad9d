// Generated code shares the core's memory. This checks, around each call, that it minds its own business.
import { Request } from '../../src/core/constants.js';
import { bytes, request } from '../../src/core/instance.js';
import { JitPattern, Variant } from '../../src/jit/jit-pattern.js';
import { SUBJECT_PADDING } from '../../src/jit/subject-layout.js';

/** The C stack comes first in memory, and the core's helpers use it. */
const C_STACK_BYTES = 2 ** 20;
const LITTER = Buffer.from('ab\n1A \ud83d\ude00\r\nK\ude00', 'utf16le');

type Area = [start: number, size: number];

function ownAreas(jit: JitPattern, variant: Variant, recordBytes: number): { scratch: Area[]; kept: Area[] } {
  const stride = jit.memoBytesPerPosition;
  const origin = jit.looksBehind ? 0 : request[Request.START];
  const memo: Area = [
    request[Request.MEMO] + origin * stride,
    (request[Request.LENGTH] + 1 - origin) * stride,
  ];
  return {
    scratch: [
      [request[Request.RESULTS], request[Request.CAPACITY] * recordBytes],
      [request[Request.STACK], request[Request.STACK_LIMIT] - request[Request.STACK]],
    ],
    kept: [[request.byteOffset, request.byteLength], ...(variant === Variant.MEMOIZED ? [memo] : [])],
  };
}

/**
 * While `use` runs, all that a search may not rely on is filled with misleading text before each call, and a write
 * outside its areas throws.
 */
export function watchingMemory<T>(groupCount: number, use: () => T): T {
  const { searchFunction } = JitPattern.prototype;
  let calls = 0;
  JitPattern.prototype.searchFunction = function (variant) {
    const search = searchFunction.call(this, variant);
    return () => {
      const memory = Buffer.from(bytes.buffer);
      const { scratch, kept } = ownAreas(this, variant, 8 * groupCount + 12);
      const padding: Area = [
        request[Request.SUBJECT] + (this.latin1 ? 1 : 2) * request[Request.LENGTH],
        SUBJECT_PADDING,
      ];
      const litter = LITTER.subarray(2 * (calls++ % (LITTER.length / 2)));
      for (const [start, size] of [...scratch, padding]) memory.fill(litter, start, start + size);

      const before = Buffer.from(memory.subarray(C_STACK_BYTES));
      const stack = request[Request.STACK];
      const status = search();
      // If the stack has moved, the allocator has written too.
      if (request[Request.STACK] !== stack) return status;

      for (const [start, size] of [...scratch, ...kept])
        memory.copy(before, start - C_STACK_BYTES, start, start + size);
      if (!before.equals(memory.subarray(C_STACK_BYTES)))
        throw new Error('generated code wrote outside its areas');
      return status;
    };
  };
  try {
    return use();
  } finally {
    JitPattern.prototype.searchFunction = searchFunction;
  }
}
