import { PCRELimitError } from '../../core/errors.js';
import type { Program } from '../../patterns/program.js';
import { Bytes } from '../../search/subject.js';
import { describe } from './validate.js';

/** Positions must fit in a word, with room to spare. */
const MAX_BYTES = 2 ** 31 - 2 ** 20;

/** It knows those of other realms too. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === 'Uint8Array')
  );
}

/** @param forStrings The name of the class that would take a string. */
export function toBytes(
  value: unknown,
  program: Pick<Program, 'stepsOverPairs'>,
  forStrings = 'PCRE',
): Bytes {
  if (!isBytes(value)) {
    const wrong = typeof value === 'string' ? `a string: ${forStrings} searches those` : describe(value);
    throw new TypeError(`the subject must be a Uint8Array, not ${wrong}`);
  }
  if (value.length > MAX_BYTES) {
    throw new PCRELimitError('size', `the subject is longer than ${MAX_BYTES} bytes: search it as a stream`);
  }
  return new Bytes(value, program.stepsOverPairs);
}

/** New bytes of the kind that the caller uses: a Buffer for a Buffer. They may hold anything. */
export function allocateLike(example: Uint8Array, length: number): Uint8Array {
  const isBuffer = typeof Buffer === 'function' && Buffer.isBuffer(example);
  return isBuffer ? Buffer.allocUnsafe(length) : new Uint8Array(length);
}

export function copyOf(bytes: Uint8Array, start: number, end: number, example = bytes): Uint8Array {
  const copy = allocateLike(example, end - start);
  // For a few bytes, making a view to copy from costs more than a loop.
  if (copy.length > 64) copy.set(bytes.subarray(start, end));
  else for (let i = 0; i < copy.length; i++) copy[i] = bytes[start + i];
  return copy;
}
