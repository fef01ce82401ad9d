const ALIGNMENT = 16;

type Table = Uint8Array | Uint16Array | Int32Array;

/** The constant data of one search function. It is told where they lie at each call, so they may move. */
export class Tables {
  private size = 0;
  private readonly parts = new Map<unknown, { readonly offset: number; readonly data: Table }>();

  /** The data is built only if `key` is new. */
  offsetOf(key: unknown, build: () => Table): number {
    let part = this.parts.get(key);
    if (part === undefined) {
      this.parts.set(key, (part = { offset: this.size, data: build() }));
      this.size += ALIGNMENT * Math.ceil(part.data.byteLength / ALIGNMENT);
    }
    return part.offset;
  }

  /** The offset of a string, which has its length in the unit before it. */
  offsetOfString(text: string): number {
    const build = (): Uint16Array =>
      Uint16Array.from({ length: text.length + 1 }, (_, i) =>
        i === 0 ? text.length : text.charCodeAt(i - 1),
      );
    return this.offsetOf(`string ${text}`, build) + 2;
  }

  finish(): Uint8Array {
    const all = new Uint8Array(this.size);
    // Asking a small array for its buffer would make the host allocate one.
    const views = [all, new Uint16Array(all.buffer), new Int32Array(all.buffer)];
    for (const { offset, data } of this.parts.values()) {
      views[data.BYTES_PER_ELEMENT >> 1].set(data, offset / data.BYTES_PER_ELEMENT);
    }
    return all;
  }
}
