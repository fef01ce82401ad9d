import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { type Path, showPath } from '../../glob/path.js';
import { ByteQueue } from '../byte-queue.js';
import { NUL } from '../lines.js';

export const STANDARD_INPUT = '-';

/** A file to search. */
export interface Source {
  readonly kind: 'source';
  readonly path: Path;
  /** Whether it is a regular file with a name, which never keeps a reader waiting and can be read again. */
  readonly isStored: boolean;
}

/** A block stays in the processor's cache while it is checked, copied and searched. */
const CHUNK_BYTES = 240 * 1024;
/** A file is binary from the chunk that has a NUL, so such a chunk is given in smaller parts. */
const PART_BYTES = 60 * 1024;

export function nameOf(path: Path, label: Path = '(standard input)'): Path {
  return path === STANDARD_INPUT ? label : path;
}

/** For messages. */
export function displayName(path: Path, label?: Path): string {
  return showPath(nameOf(path, label));
}

/** The bytes of a file or of standard input. Each chunk may lie in the room of `queue`, until the next is asked for. */
export function readChunks(path: Path, queue = new ByteQueue()): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (path !== STANDARD_INPUT) return readFile(path, queue);
  const stats = fstatSync(0);
  if (stats.isFile() || stats.isDirectory()) return readDescriptor(0, queue);
  // A pipe or a terminal may refuse a blocking read. One that an earlier `-` has read has no more to give.
  return process.stdin.readableDidRead || process.stdin.destroyed
    ? []
    : (process.stdin as AsyncIterable<Buffer>);
}

export async function readWhole(path: Path): Promise<Buffer> {
  const chunks = [];
  for await (const chunk of readChunks(path)) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

export function* readFile(path: Path, queue = new ByteQueue()): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    yield* readDescriptor(descriptor, queue);
  } finally {
    closeSync(descriptor);
  }
}

/** For a regular file, also as standard input. A reading that is under way is not disturbed. */
export function readFromStart(path: Path): Generator<Buffer> {
  return path === STANDARD_INPUT ? readDescriptor(0, new ByteQueue(), 0) : readFile(path);
}

/** @param start Without it, reading goes on from the descriptor's own place, and moves that. */
function* readDescriptor(descriptor: number, queue: ByteQueue, start?: number): Generator<Buffer> {
  for (let position = start ?? null; ;) {
    const room = queue.room(CHUNK_BYTES);
    const length = readSync(descriptor, room, 0, room.length, position);
    if (length === 0) return;
    if (position !== null) position += length;
    const chunk = room.subarray(0, length);
    const step = chunk.includes(NUL) ? PART_BYTES : length;
    for (let at = 0; at < length; at += step) yield chunk.subarray(at, at + step);
  }
}

/** Undefined for standard input, and for a path that reading will fail on too. */
export function statsOf(path: Path): Stats | undefined {
  try {
    return path === STANDARD_INPUT ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}

/** Undefined for all but a regular file. */
export function sizeOf(path: Path): number | undefined {
  const stats = path === STANDARD_INPUT ? fstatSync(0) : statsOf(path);
  return stats?.isFile() ? stats.size : undefined;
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
