import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { Path } from '../../glob/walk.js';

export const STANDARD_INPUT = '-';

/** Small enough that a block's text is a young object, which the host frees cheaply. */
const CHUNK_BYTES = 60 * 1024;

/** Reads never overlap, so all files share it. */
const chunk = Buffer.allocUnsafe(CHUNK_BYTES);

export function displayName(path: Path): string {
  return path === STANDARD_INPUT ? '(standard input)' : String(path);
}

/** The bytes of a file or of standard input. Each chunk is good until the next is asked for. */
export function readChunks(path: Path): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (path !== STANDARD_INPUT) return readFile(path);
  const stats = fstatSync(0);
  if (stats.isFile() || stats.isDirectory()) return readDescriptor(0);
  // A pipe or a terminal may refuse a blocking read. One that an earlier `-` has read has no more to give.
  return process.stdin.readableDidRead || process.stdin.destroyed
    ? []
    : (process.stdin as AsyncIterable<Buffer>);
}

function* readFile(path: Path): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    yield* readDescriptor(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function* readDescriptor(descriptor: number): Generator<Buffer> {
  for (let length; (length = readSync(descriptor, chunk)) > 0;) yield chunk.subarray(0, length);
}

export function isDirectory(path: Path): boolean {
  try {
    return path !== STANDARD_INPUT && statSync(path).isDirectory();
  } catch {
    // Reading it will fail too, and that is reported.
    return false;
  }
}

/** Whether a file is the one that standard output goes to, so that searching it might never end. */
export function isStandardOutput(path: Path): boolean {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return false;
  const input = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  return input.dev === output.dev && input.ino === output.ino;
}
