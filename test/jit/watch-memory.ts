// Generated code shares the core's memory. This checks, around each call, that it minds its own business.
import { Request } from '../../src/core/constants.js';
import { core } from '../../src/core/core.js';
import { SUBJECT_PADDING } from '../../src/core/subject-layout.js';
import type { Program } from '../../src/patterns/program.js';
import { Routine } from '../../src/patterns/routine.js';
import { workspace } from '../../src/search/workspace.js';

/** The C stack comes first in memory, and the core's helpers use it. */
const C_STACK_BYTES = 2 ** 20;
const LITTER = Buffer.from('ab\n1A \ud83d\ude00\r\nK\ude00', 'utf16le');

type Area = [start: number, size: number];

function ownAreas(routine: Routine, recordBytes: number): { scratch: Area[]; kept: Area[] } {
  const { request } = core();
  const memo: Area = [workspace().memo, workspace().memoBytes];
  return {
    scratch: [
      [request[Request.RESULTS], request[Request.CAPACITY] * recordBytes],
      [request[Request.STACK], request[Request.STACK_LIMIT] - request[Request.STACK]],
    ],
    kept: [
      [request.byteOffset, request.byteLength],
      ...(routine.code.memoBytesPerPosition > 0 ? [memo] : []),
    ],
  };
}

/**
 * While `use` runs, all that a search may not rely on is filled with misleading text before each call, and a write
 * outside its areas throws.
 */
export function watchingMemory<T>({ recordWords }: Program, use: () => T): T {
  const { run } = Routine.prototype;
  let calls = 0;
  Routine.prototype.run = function () {
    // Taking a place in the core writes its tables.
    if (this['searchFunction'] === undefined) this['enterCore']();
    const { bytes, request } = core();
    const memory = Buffer.from(bytes.buffer);
    const { scratch, kept } = ownAreas(this, 4 * recordWords);
    const padding: Area = [request[Request.END], SUBJECT_PADDING];
    const litter = LITTER.subarray(2 * (calls++ % (LITTER.length / 2)));
    for (const [start, size] of [...scratch, padding]) memory.fill(litter, start, start + size);

    const before = Buffer.from(memory.subarray(C_STACK_BYTES));
    const stack = request[Request.STACK];
    const status = run.call(this);
    // If the stack has moved, the allocator has written too.
    if (core().request[Request.STACK] !== stack) return status;

    for (const [start, size] of [...scratch, ...kept])
      memory.copy(before, start - C_STACK_BYTES, start, start + size);
    if (!before.equals(memory.subarray(C_STACK_BYTES)))
      throw new Error('generated code wrote outside its areas');
    return status;
  };
  try {
    return use();
  } finally {
    Routine.prototype.run = run;
  }
}
