import { fstatSync, writeSync } from 'node:fs';

const BUFFER_BYTES = 64 * 1024;
/** Up to this length, a loop is faster than a call into the host. */
const SHORT_LENGTH = 32;
const MAX_BYTES_PER_UNIT = 3;
const ZERO = 0x30;
const RETRY_MS = 1;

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

/** Gathers bytes for standard output or standard error. Any call may wait for a slow reader, or throw an `OutputError`. */
export class Output {
  private readonly terminal: NodeJS.WriteStream | undefined;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private length = 0;

  constructor(private readonly descriptor: 1 | 2) {
    // Node's stream is left alone for a pipe, which it would make refuse blocking writes.
    if (!fstatSync(descriptor).isCharacterDevice()) return;
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    if (stream.isTTY) this.terminal = stream;
  }

  get isTerminal(): boolean {
    return this.terminal !== undefined;
  }

  write(text: string): void {
    const mostBytes = MAX_BYTES_PER_UNIT * text.length;
    if (this.length + mostBytes > BUFFER_BYTES) this.flush();
    if (mostBytes > BUFFER_BYTES) this.send(Buffer.from(text));
    else if (text.length <= SHORT_LENGTH && this.putAscii(text)) this.length += text.length;
    else this.length += this.buffer.write(text, this.length);
  }

  /** Making a string of each line's number would take a tenth of the time of `-n`. */
  writeNumber(value: number): void {
    let digits = 1;
    for (let limit = 10; limit <= value; limit *= 10) digits++;
    if (this.length + digits > BUFFER_BYTES) this.flush();
    this.length += digits;
    for (let i = 1, rest = value; i <= digits; i++) {
      const tens = Math.floor(rest / 10);
      this.buffer[this.length - i] = ZERO + (rest - 10 * tens);
      rest = tens;
    }
  }

  copy(bytes: Buffer, start = 0, end = bytes.length): void {
    const count = end - start;
    if (this.length + count > BUFFER_BYTES) this.flush();
    if (count > BUFFER_BYTES) this.send(bytes.subarray(start, end));
    else if (count > SHORT_LENGTH) this.length += bytes.copy(this.buffer, this.length, start, end);
    else for (let at = start; at < end; at++) this.buffer[this.length++] = bytes[at];
  }

  /** Returns once the system has taken all that was written. */
  flush(): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) this.send(this.buffer.subarray(0, length));
  }

  /** Tells whether the text was ASCII, and so now stands after what is gathered. */
  private putAscii(text: string): boolean {
    let bits = 0;
    for (let i = 0; i < text.length; i++) bits |= this.buffer[this.length + i] = text.charCodeAt(i);
    return bits < 0x80;
  }

  private send(bytes: Buffer): void {
    // Windows' console takes Unicode only through the stream.
    if (this.terminal && process.platform === 'win32') this.terminal.write(Buffer.from(bytes));
    else for (let sent = 0; sent < bytes.length;) sent += this.sendSome(bytes, sent);
  }

  private sendSome(bytes: Buffer, start: number): number {
    try {
      return writeSync(this.descriptor, bytes, start);
    } catch (error) {
      const cause = error as NodeJS.ErrnoException;
      if (cause.code !== 'EAGAIN') throw new OutputError(cause);
      // Another holder of the pipe has made it refuse to block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
      return 0;
    }
  }
}
