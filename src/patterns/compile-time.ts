import { now } from '../core/now.js';

let total: number | undefined;

/** Runs a stage of the JIT. None can be interrupted, so a timeout leaves their time out. */
export function compiling<Result>(stage: () => Result): Result {
  const start = now();
  try {
    return stage();
  } finally {
    total = compileTime() + now() - start;
  }
}

/** The milliseconds that all those have taken. */
export function compileTime(): number {
  return total ?? 0;
}

export function hasEverCompiled(): boolean {
  return total !== undefined;
}
