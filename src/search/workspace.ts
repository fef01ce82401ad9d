import { NULL, type Pointer } from '../core/bridge.js';
import { core } from '../core/core.js';
import { allocate, free, tryAllocate } from '../core/memory.js';
import { noteLargeUse, type Shrinkable } from './idle.js';
import { ReadAhead } from './windows/read-ahead.js';
import { Windows } from './windows/windows.js';

const INITIAL_RESULT_WORDS = 4096;
const INITIAL_STACK_BYTES = 65_536;
const LARGE_MEMO_BYTES = 2 ** 20;

/** The memory that searches work in. */
export class Workspace implements Shrinkable {
  readonly windows = new Windows();
  readonly readAhead = new ReadAhead();
  resultWords = INITIAL_RESULT_WORDS;
  results = allocate(4 * INITIAL_RESULT_WORDS);
  stackBytes = INITIAL_STACK_BYTES;
  stack = allocate(INITIAL_STACK_BYTES);
  /** All zeros between searches, so that a search pays only for the part that it uses. */
  memo = NULL;
  memoBytes = 0;
  /** The latest long string in lower case, in which many patterns may look for their literals. */
  folded: readonly [text: string, folded: string] | undefined = undefined;
  private inner: Workspace | undefined = undefined;

  /** A callout may search while its own search is suspended, so it is given another workspace. */
  lendInner<Result>(callout: () => Result): Result {
    const inner = (this.inner ??= new Workspace());
    const current = core();
    const { host } = current;
    current.workspace = inner;
    current.host = undefined;
    current.suspended++;
    try {
      return callout();
    } finally {
      current.workspace = this;
      current.host = host;
      current.suspended--;
    }
  }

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
    core().bytes.copyWithin(resized, this.stack, this.stack + usedBytes);
    free(this.stack);
    [this.stack, this.stackBytes] = [resized, size];
    return true;
  }

  /** Whether there is a memo of `size` bytes now. */
  reserveMemo(size: number): boolean {
    if (size > LARGE_MEMO_BYTES) noteLargeUse();
    if (this.memo !== NULL && size <= this.memoBytes) return true;
    this.releaseMemo();
    this.memo = tryAllocate(size);
    if (this.memo === NULL) return false;
    this.memoBytes = size;
    core().bytes.fill(0, this.memo, this.memo + size);
    return true;
  }

  releaseMemo(): void {
    free(this.memo);
    [this.memo, this.memoBytes] = [NULL, 0];
  }

  shrink(): void {
    this.releaseMemo();
    core().directLine = this.folded = undefined;
    this.readAhead.forget();
    this.windows.shrink();
    this.inner?.shrink();
    if (this.stackBytes > INITIAL_STACK_BYTES) this.resizeStack(INITIAL_STACK_BYTES, 0);
  }
}

export function workspace(): Workspace {
  return (core().workspace as Workspace | undefined) ?? firstWorkspace();
}

function firstWorkspace(): Workspace {
  const first = new Workspace();
  core().workspace = first;
  core().onGrowth = noteLargeUse;
  return first;
}
