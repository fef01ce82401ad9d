import type { Writable } from 'node:stream';

const FULL_LENGTH = 32 * 1024;

/** Nothing more can be written. */
export class OutputError extends Error {
  constructor(override readonly cause: NodeJS.ErrnoException) {
    super(cause.message);
  }

  /** The reader has gone, as `head` does, which is no fault. */
  get isClosedPipe(): boolean {
    return this.cause.code === 'EPIPE' || this.cause.code === 'ECONNRESET' || this.cause.code === 'EOF';
  }
}

/** Gathers text for a stream, and makes the writer wait for a slow reader. */
export class Output {
  private pending = '';

  constructor(private readonly stream: Writable) {
    // `flush` hears of errors through its callback. Without a listener they would also end the process.
    stream.on('error', () => undefined);
  }

  get isFull(): boolean {
    return this.pending.length >= FULL_LENGTH;
  }

  write(text: string): void {
    this.pending += text;
  }

  /** Resolves once the system has taken all the text, or rejects with an `OutputError`. */
  async flush(): Promise<void> {
    const text = this.pending;
    if (text === '') return;
    this.pending = '';
    const error = await new Promise<Error | null | undefined>((resolve) => this.stream.write(text, resolve));
    if (error) throw new OutputError(error);
  }
}
