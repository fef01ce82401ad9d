import { getSystemErrorMap } from 'node:util';
import { mayHaveLostBytes } from './command-line.js';

const LOST_NAME = 'if the name is not UTF-8, its bytes were lost on the way here; search its folder with -r';

/** The command line asks for something impossible. */
export class UsageError extends Error {}

export function isSystemError(
  error: unknown,
): error is Error & { errno: number; code?: string; syscall?: string } {
  return error instanceof Error && 'errno' in error;
}

/** An error's message, for the system's errors without the code, the call and the path. */
export function reasonOf(error: unknown): string {
  if (!isSystemError(error)) return error instanceof Error ? error.message : String(error);
  if (error.code === 'EISDIR') return 'is a directory';
  return getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
}

export function describeFileError(name: string, error: unknown): string {
  const isMissing = isSystemError(error) && error.code === 'ENOENT';
  return `${name}: ${reasonOf(error)}${isMissing && mayHaveLostBytes(name) ? ` (${LOST_NAME})` : ''}`;
}
