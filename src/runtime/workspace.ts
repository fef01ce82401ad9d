import { NULL, type Pointer } from '../core/bridge.js';
import { bytes } from '../core/instance.js';
import { allocate, free, tryAllocate } from '../core/memory.js';
import { Subjects } from './subjects.js';

export const INITIAL_RESULT_WORDS = 4096;
export const INITIAL_STACK_BYTES = 65_536;

/** The memory that searches work in. */
export class Workspace {
  readonly subjects = new Subjects();
  /** Whether the request is still as the search of a line has left it. */
  hasLineRequest = false;
  resultWords = INITIAL_RESULT_WORDS;
  results = allocate(4 * INITIAL_RESULT_WORDS);
  stackBytes = INITIAL_STACK_BYTES;
  stack = allocate(INITIAL_STACK_BYTES);
  /** All zeros between searches, so that a search pays only for the part that it uses. */
  memo = NULL;
  memoBytes = 0;

  reserveResults(wordCount: number): Pointer {
    if (wordCount > this.resultWords) {
      const larger = allocate(4 * wordCount);
      free(this.results);
      [this.results, this.resultWords] = [larger, wordCount];
    }
    return this.results;
  }

  /** Moves the first `usedBytes` of the stack to one of `size` bytes, unless memory is exhausted. */
  resizeStack(size: number, usedBytes: number): boolean {
    const resized = tryAllocate(size);
    if (resized === NULL) return false;
    bytes.copyWithin(resized, this.stack, this.stack + usedBytes);
    free(this.stack);
    [this.stack, this.stackBytes] = [resized, size];
    return true;
  }

  /** Whether there is a memo of `size` bytes now. */
  reserveMemo(size: number): boolean {
    if (this.memo !== NULL && size <= this.memoBytes) return true;
    this.releaseMemo();
    this.memo = tryAllocate(size);
    if (this.memo === NULL) return false;
    this.memoBytes = size;
    bytes.fill(0, this.memo, this.memo + size);
    return true;
  }

  releaseMemo(): void {
    free(this.memo);
    [this.memo, this.memoBytes] = [NULL, 0];
  }

  shrink(): void {
    this.releaseMemo();
    this.hasLineRequest = false;
    this.subjects.releaseLong();
    if (this.stackBytes > INITIAL_STACK_BYTES) this.resizeStack(INITIAL_STACK_BYTES, 0);
  }
}

/** A callout may search while its own search is suspended, so each depth of callouts has a workspace. */
let workspaces: (Workspace | undefined)[] = [];
let depth = 0;
let current: Workspace | undefined;

export function workspace(): Workspace {
  return current ?? (current = workspaces[depth] ??= new Workspace());
}

export function calloutDepth(): number {
  return depth;
}

export function setCalloutDepth(value: number): void {
  if (current) current.hasLineRequest = false;
  depth = value;
  current = undefined;
}

export function shrinkWorkspaces(): void {
  for (const each of workspaces) each?.shrink();
}

export function forgetWorkspaces(): void {
  workspaces = [];
  setCalloutDepth(0);
}
