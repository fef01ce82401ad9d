import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { sep } from 'node:path';

export const STANDARD_INPUT = '-';

/** Small enough that a block's text is a young object, which the host frees cheaply. */
const CHUNK_BYTES = 60 * 1024;

/** Reads never overlap, so all files share it. */
const chunk = Buffer.allocUnsafe(CHUNK_BYTES);

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? '(standard input)' : path;
}

/** The bytes of a file or of standard input. Each chunk is good until the next is asked for. */
export function readChunks(path: string): Iterable<Buffer> | AsyncIterable<Buffer> {
  if (path !== STANDARD_INPUT) return readFile(path);
  const stats = fstatSync(0);
  if (stats.isFile() || stats.isDirectory()) return readDescriptor(0);
  // A pipe or a terminal may refuse a blocking read. One that an earlier `-` has read has no more to give.
  return process.stdin.readableDidRead || process.stdin.destroyed
    ? []
    : (process.stdin as AsyncIterable<Buffer>);
}

function* readFile(path: string): Generator<Buffer> {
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

export function isDirectory(path: string): boolean {
  try {
    return path !== STANDARD_INPUT && statSync(path).isDirectory();
  } catch {
    // Reading it will fail too, and that is reported.
    return false;
  }
}

/** The regular files under a folder, in order of name. As with `grep -r`, links inside it are not followed. */
export function* walk(folder: string): Generator<{ path: string; error?: unknown }> {
  const prefix = folder === '' || folder.endsWith(sep) ? folder : folder + sep;
  let entries;
  try {
    entries = readdirSync(folder || '.', { withFileTypes: true });
  } catch (error) {
    yield { path: folder || '.', error };
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = prefix + entry.name;
    if (entry.isDirectory()) yield* walk(path);
    else if (entry.isFile()) yield { path: path === STANDARD_INPUT ? `.${sep}${path}` : path };
  }
}

/** Whether a file is the one that standard output goes to, so that searching it might never end. */
export function isStandardOutput(path: string): boolean {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return false;
  const input = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  return input.dev === output.dev && input.ino === output.ino;
}
