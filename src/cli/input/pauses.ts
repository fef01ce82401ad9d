const PAUSE_MS = 200;

export const PAUSE = Symbol('pause');

/** The chunks of a stream, and `PAUSE` whenever the next is slow to come, as from `tail -f`. */
export async function* withPauses(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer | typeof PAUSE> {
  const iterator: AsyncIterator<Buffer, unknown> = chunks[Symbol.asyncIterator]();
  for (;;) {
    const next = iterator.next();
    if (await isSlow(next)) yield PAUSE;
    const result = await next;
    if (result.done) return;
    yield result.value;
  }
}

function isSlow(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PAUSE_MS, true);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(settle, settle);
  });
}
