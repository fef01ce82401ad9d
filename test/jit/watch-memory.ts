// Generated code shares the core's memory. This checks, around each call, that it minds its own business.
import type { Bridge } from '../../src/core/bridge.js';
import { Direct, Layout, Request } from '../../src/core/constants.js';
import { core } from '../../src/core/core.js';
import type { Program } from '../../src/patterns/program.js';
import { workspace } from '../../src/search/workspace.js';

/** The C stack comes first in memory, and the core's helpers use it. */
const C_STACK_BYTES = 2 ** 20;
const LITTER = Buffer.from('ab\n1A \ud83d\ude00\r\nK\ude00', 'utf16le');

type Area = [start: number, size: number];

let calls = 0;

/** @param end The address after the subject. */
function watched(scratch: Area[], end: number, run: () => number): number {
  const { bytes, request } = core();
  const { memo, memoBytes, stack } = workspace();
  const memory = Buffer.from(bytes.buffer);
  const litter = LITTER.subarray(2 * (calls++ % (LITTER.length / 2)));
  for (const [start, size] of [...scratch, [end, Layout.SUBJECT_PADDING]])
    memory.fill(litter, start, start + size);

  const before = Buffer.from(memory.subarray(C_STACK_BYTES));
  const status = run();
  // If the stack has moved, the allocator has written too.
  if (workspace().stack !== stack) return status;

  for (const [start, size] of [...scratch, [request.byteOffset, request.byteLength], [memo, memoBytes]])
    if (size > 0) memory.copy(before, start - C_STACK_BYTES, start, start + size);
  if (!before.equals(memory.subarray(C_STACK_BYTES)))
    throw new Error('generated code wrote outside its areas');
  return status;
}

/**
 * While `use` runs, all that a search may not rely on is filled with misleading text before each call, and a write
 * outside its areas throws.
 */
export function watchingMemory<T>({ recordWords }: Program, use: () => T): T {
  const current = core();
  const { bridge, direct } = current;
  const watchers: Pick<Bridge, 'run' | 'runOnCopy'> = {
    run(engine, argument) {
      const run = () => bridge.run(engine, argument);
      const { request } = current;
      const scratch: Area[] = [
        [request[Request.RESULTS], 4 * recordWords * request[Request.CAPACITY]],
        [request[Request.STACK], request[Request.STACK_LIMIT] - request[Request.STACK]],
      ];
      return engine === bridge.interpreter() ? run() : watched(scratch, request[Request.END], run);
    },
    runOnCopy(...operands) {
      const run = () => bridge.runOnCopy(...operands);
      const [engine, , first, , , end, , capacity] = operands;
      const scratch: Area[] = [
        [direct + Layout.DIRECT_RECORDS, 4 * recordWords * capacity],
        [direct + Layout.DIRECT_STACK, Direct.STACK_BYTES],
      ];
      return engine === bridge.interpreter()
        ? run()
        : watched(scratch, direct + Layout.DIRECT_UNITS + 2 * (end - first), run);
    },
  };
  Object.assign(current, { bridge: { ...bridge, ...watchers } });
  try {
    return use();
  } finally {
    Object.assign(current, { bridge });
  }
}
