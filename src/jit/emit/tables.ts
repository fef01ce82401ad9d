const ALIGNMENT = 16;

/** The constant data of one search function. It is told where they lie at each call, so they may move. */
export class Tables {
  private size = 0;
  private readonly parts = new Map<unknown, { readonly offset: number; readonly data: ArrayBufferView }>();

  /** The data is built only if `key` is new. */
  offsetOf(key: unknown, build: () => ArrayBufferView): number {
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
    for (const { offset, data } of this.parts.values()) {
      all.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset);
    }
    return all;
  }
}
