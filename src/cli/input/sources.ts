import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import type { Path } from '../../glob/walk.js';

export const STANDARD_INPUT = '-';

/** A file to search. */
export interface Source {
  readonly kind: 'source';
  readonly path: Path;
  /** Whether it is a regular file with a name, which never keeps a reader waiting and can be read again. */
  readonly isStored: boolean;
}

/** Small enough that a block's text is a young object, which the host frees cheaply. */
const CHUNK_BYTES = 60 * 1024;

/** Reads never overlap, so all files share it. */
const chunk = Buffer.allocUnsafe(CHUNK_BYTES);

export function displayName(path: Path, label = '(standard input)'): string {
  return path === STANDARD_INPUT ? label : String(path);
}

/** The bytes of a file or of standard input. Each chunk is good until the next is asked for, of any file. */
export function readChunks(path: Path): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (path !== STANDARD_INPUT) return readFile(path);
  const stats = fstatSync(0);
  if (stats.isFile() || stats.isDirectory()) return readDescriptor(0);
  // A pipe or a terminal may refuse a blocking read. One that an earlier `-` has read has no more to give.
  return process.stdin.readableDidRead || process.stdin.destroyed
    ? []
    : (process.stdin as AsyncIterable<Buffer>);
}

export function* readFile(path: Path): Generator<Buffer> {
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

/** Undefined for standard input, and for a path that reading will fail on too. */
export function statsOf(path: Path): Stats | undefined {
  try {
    return path === STANDARD_INPUT ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}

/** Gives the test of whether a file is the one that standard output goes to, so that its search might never end. */
export function standardOutputTest(): (path: Path) => boolean {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return () => false;
  return (path) => {
    const input = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    return input.dev === output.dev && input.ino === output.ino;
  };
}
