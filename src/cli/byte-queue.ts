/** Bytes that are added at the end and taken from the start. */
export class ByteQueue {
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  /** A view, which is good until the next `append`. */
  get bytes(): Buffer {
    return this.buffer.subarray(this.start, this.end);
  }

  /** Where the next bytes will lie. Appending those that were put there copies nothing, and views end as at an `append`. */
  room(length: number): Buffer {
    if (this.end + length > this.buffer.length) this.makeRoom(length);
    return this.buffer.subarray(this.end, this.end + length);
  }

  append(more: Uint8Array): void {
    if (this.end + more.length > this.buffer.length) this.makeRoom(more.length);
    const isInPlace =
      more.buffer === this.buffer.buffer && more.byteOffset === this.buffer.byteOffset + this.end;
    if (!isInPlace) this.buffer.set(more, this.end);
    this.end += more.length;
  }

  /** Empties it, and keeps its memory. */
  clear(): this {
    this.start = this.end = 0;
    return this;
  }

  /** Gives a view, which is good until the next `append`. */
  take(length: number): Buffer {
    return this.buffer.subarray(this.start, (this.start += length));
  }

  /** Leaves as much room again as is held, so that moving bytes takes linear time in all. */
  private makeRoom(more: number): void {
    const { bytes } = this;
    const size = 2 * bytes.length + more;
    if (size > this.buffer.length) this.buffer = Buffer.allocUnsafe(size);
    this.buffer.set(bytes);
    [this.start, this.end] = [0, bytes.length];
  }
}
