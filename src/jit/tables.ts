import type { Pointer } from '../core/bridge.js';
import { bytes } from '../core/instance.js';
import { allocate, free } from '../core/memory.js';

/** The constant data of one pattern's generated code, in the core's memory. */
export class Tables {
  size = 0;
  private readonly addresses = new Map<string, Pointer>();

  addressOf(key: string, build: () => ArrayBufferView): Pointer {
    let address = this.addresses.get(key);
    if (address === undefined) {
      const { buffer, byteOffset, byteLength } = build();
      address = allocate(byteLength);
      bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
      this.addresses.set(key, address);
      this.size += byteLength;
    }
    return address;
  }

  free(): void {
    for (const address of this.addresses.values()) free(address);
    this.addresses.clear();
  }
}
