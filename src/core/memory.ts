import { NULL, type Pointer } from './bridge.js';
import { PCRELimitError } from './errors.js';
import { core } from './core.js';

const MAX_BLOCK_BYTES = 2 ** 31 - 2 ** 16;

/** A block that the caller owns, or NULL if memory is exhausted. */
export function tryAllocate(size: number): Pointer {
  return size > MAX_BLOCK_BYTES ? NULL : core().bridge.malloc(size);
}

/** A block that the caller owns. */
export function allocate(size: number): Pointer {
  const block = tryAllocate(size);
  if (block === NULL) throw new PCRELimitError('heap', `out of memory: could not get ${size} bytes`);
  return block;
}

export function free(block: Pointer): void {
  if (block !== NULL) core().bridge.free(block);
}

export function offsetBy(pointer: Pointer, size: number): Pointer {
  return (pointer + size) as Pointer;
}

/** Lends `use` a block for the length of the call. */
export function withBlock<Result>(size: number, use: (block: Pointer) => Result): Result {
  const block = allocate(size);
  try {
    return use(block);
  } finally {
    free(block);
  }
}
