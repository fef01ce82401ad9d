// Counts a byte sixteen at a time, which JavaScript cannot do. For `-n` that would take as long as the search.
import { type Bytes, constant, list, moduleOf, name, Op, sized, Type } from '../core/encoding.js';

const LANES = 16;
/** The module's memory has one page. */
const PAGE_BYTES = 65_536;
/** Below this length a loop is faster. */
const LEAST_LENGTH = 128;

const enum Vector {
  LOAD = 0x00,
  SPLAT = 0x0f,
  EQUAL = 0x23,
  BITMASK = 0x64,
}

/** do { end -= LANES; count += the bytes at `end` that equal `byte` } while (end) */
function countFunction(): Bytes {
  const [end, byte, count] = [0, 1, 2];
  const vector = (operation: Vector): Bytes => [Op.ON_VECTOR, operation];
  return sized(
    list([1, Type.I32]),
    [Op.LOOP, Type.NONE, Op.GET, end, constant(LANES), Op.SUBTRACT, Op.TEE, end],
    [vector(Vector.LOAD), 4, 0, Op.GET, byte, vector(Vector.SPLAT), vector(Vector.EQUAL)],
    [vector(Vector.BITMASK), Op.COUNT_BITS, Op.GET, count, Op.ADD, Op.SET, count],
    [Op.GET, end, Op.BRANCH_IF, 0, Op.END, Op.GET, count, Op.END],
  );
}

interface Counter {
  readonly page: Uint8Array;
  /** @param end A multiple of `LANES`, and not 0. */
  readonly count: (end: number, byte: number) => number;
}

/** Null on a processor without SIMD. */
function tryMakeCounter(): Counter | null {
  const types = list([Type.FUNCTION, list(Type.I32, Type.I32), list(Type.I32)]);
  const exported = list([name('count'), 0, 0], [name('memory'), 2, 0]);
  const bytes = moduleOf({
    1: types,
    3: list(0),
    5: list([1, 1, 1]),
    7: exported,
    10: list(countFunction()),
  });
  if (!WebAssembly.validate(bytes)) return null;
  const { count, memory } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  return { count: count as Counter['count'], page: new Uint8Array((memory as WebAssembly.Memory).buffer) };
}

let counter: Counter | null | undefined;

export function countByte(bytes: Uint8Array, byte: number, start: number, end: number): number {
  let total = 0;
  let at = start;
  if (end - start >= LEAST_LENGTH && counter === undefined) counter = tryMakeCounter();
  while (end - at >= LEAST_LENGTH && counter) {
    const { page, count } = counter;
    const length = Math.min(PAGE_BYTES, end - at) & -LANES;
    page.set(new Uint8Array(bytes.buffer, bytes.byteOffset + at, length));
    total += count(length, byte);
    at += length;
  }
  for (; at < end; at++) if (bytes[at] === byte) total++;
  return total;
}
